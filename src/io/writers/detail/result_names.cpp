#include "io/writers/detail/result_names.h"

#include <algorithm>

#include "io/strings.h"

namespace snughull::io {
namespace {

/// The names of tiles differ at their ends, so those are kept.
std::string shortened(const std::string& text) {
  constexpr std::size_t half = 20;
  std::vector<std::size_t> starts;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if ((text[i] & 0xC0) != 0x80) starts.push_back(i);
  }
  if (starts.size() <= 2 * half) return text;
  return text.substr(0, starts[half - 1]) + "…" + text.substr(starts[starts.size() - half]);
}

}  // namespace

Result_names names_of(const Result& result, const Destination& to) {
  const std::vector<Field>& fields = to.attributes();
  std::vector<std::string> texts;
  std::vector<std::string> labels;
  const auto add = [&](std::size_t field, bool is_path) {
    const std::string text = to_utf8(text_of(attribute_of(result, field)));
    if (text.empty()) return;
    texts.push_back(text);
    labels.push_back(shortened(is_path ? text.substr(text.rfind('/') + 1) : text));
  };
  const std::size_t first = !fields.empty() && fields[0].name == "file" ? 1 : 0;
  if (first == 1) add(0, true);
  if (to.context.options.group_by.empty()) {
    const auto named =
        std::ranges::find(fields, "name", [](const Field& field) { return lowercase(field.name); });
    add(named == fields.end() ? first : static_cast<std::size_t>(named - fields.begin()), false);
  } else {
    for (std::size_t key = first; key < fields.size(); ++key) add(key, false);
  }
  return {joined(texts), joined(labels)};
}

}  // namespace snughull::io
