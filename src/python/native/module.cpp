#include "python/native/bindings.h"
#include "python/native/point_table.h"

namespace {

void raise_invalid_point(const std::exception_ptr& thrown, void* /*payload*/) {
  try {
    std::rethrow_exception(thrown);
  } catch (const snughull::python::Invalid_point& invalid) {
    const nanobind::object type =
        nanobind::module_::import_("snughull._errors").attr("InvalidPointError");
    PyErr_SetObject(type.ptr(), type(invalid.row, invalid.what()).ptr());
  }
}

}  // namespace

NB_MODULE(_native, module) {
  // A daemon thread or a traceback may keep a hull alive at exit, which is no fault.
  nanobind::set_leak_warnings(false);
  nanobind::register_exception_translator(raise_invalid_point);
  module.attr("__version__") = SNUGHULL_VERSION;
  snughull::python::bind_hulls(module);
  snughull::python::bind_online_hull(module);
  snughull::python::bind_shapes(module);
  snughull::python::bind_testing_kit(module);
}
