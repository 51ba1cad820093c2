#include "io/zip/zip_reader.h"

#include <memory>
#include <utility>

#include "io/gis/gdal_reader.h"
#include "io/opening.h"
#include "io/zip/member_choice.h"

namespace snughull::io {
namespace {

/// Lends a stream whose owner reads it to its end afterwards.
class Lent_source final : public Byte_source {
 public:
  Lent_source(std::string name, Byte_source& source)
      : Byte_source(std::move(name)), source_(source) {}

 private:
  std::size_t read_some(std::span<char> room) override { return source_.read(room); }

  Byte_source& source_;
};

/// While it lives, the options name the layer within the member, and not the member.
class Inner_layer {
 public:
  Inner_layer(Read_options& options, const std::string& layer)
      : options_(options), outer_(std::exchange(options.layer, layer)) {}
  Inner_layer(const Inner_layer&) = delete;
  Inner_layer& operator=(const Inner_layer&) = delete;
  ~Inner_layer() { options_.layer = std::move(outer_); }

 private:
  Read_options& options_;
  std::string outer_;
};

class Zip_reader final : public Point_reader {
 public:
  Zip_reader(Bytes bytes, const std::string& path, Read_context& context)
      : options_(context.options),
        zip_(std::move(bytes), path),
        choice_(choose_member(zip_, options_)) {
    if (!choice_.warning.empty()) context.warn(choice_.warning);
    const Inner_layer layer(options_, choice_.layer);
    if (!choice_.member) {
      begin_input(zip_.name(), Format::kml, context);
      source_ = open_file(zip_.path());
      reader_ =
          open_gdal(std::make_unique<Lent_source>(zip_.name(), *source_), "", Format::kml, context);
      return;
    }
    const std::string& member = choice_.member->name;
    source_ = zip_.open(*choice_.member);
    if (format_of_path(member) == Format::shapefile) {
      begin_input(source_->name(), Format::shapefile, context);
      reader_ = open_zipped_shapefile(source_->name(), zip_.path(), member, context);
    } else {
      reader_ =
          open_member(std::make_unique<Lent_source>(source_->name(), *source_), member, context);
    }
  }

  bool read(Point_block& block) override {
    const Inner_layer layer(options_, choice_.layer);
    if (reader_->read(block)) return true;
    // The checksum is tested at the member's end, which its reader need not have reached.
    for_each_chunk(*source_, [](std::string_view /*chunk*/) {});
    return false;
  }

 private:
  Read_options& options_;
  Zip_archive zip_;
  Member_choice choice_;
  Bytes source_;
  Reader reader_;
};

}  // namespace

Reader open_zip(Bytes bytes, const std::string& path, Read_context& context) {
  return std::make_unique<Zip_reader>(std::move(bytes), path, context);
}

}  // namespace snughull::io
