#include "python/native/column.h"

#include <optional>
#include <string_view>

namespace snughull::python {
namespace {

std::optional<Column::Type> type_of(const Py_buffer& view) {
  using enum Column::Type;
  std::string_view format = view.format;
  // An array that is not aligned starts its format so.
  if (format.starts_with('=')) format.remove_prefix(1);
  if (format == "d") return float64;
  if (format == "f") return float32;
  if (format == "?") return boolean;
  if (format == "i" || format == "l" || format == "q") return view.itemsize == 4 ? int32 : int64;
  return std::nullopt;
}

}  // namespace

Column::Column(nanobind::handle array) {
  if (PyObject_GetBuffer(array.ptr(), &view_, PyBUF_RECORDS_RO) != 0)
    throw nanobind::python_error();
  const std::optional<Type> type = type_of(view_);
  if (!type || view_.ndim != 1) {
    PyBuffer_Release(&view_);
    throw nanobind::type_error("a column is one-dimensional: float64, float32, int32 or int64");
  }
  type_ = *type;
}

}  // namespace snughull::python
