#pragma once

// Each adds its part to `snughull._native`, whose contracts stand in `_native.pyi`.

#include <nanobind/nanobind.h>

namespace snughull::python {

void bind_hulls(nanobind::module_& module);
void bind_online_hull(nanobind::module_& module);
void bind_shapes(nanobind::module_& module);
void bind_testing_kit(nanobind::module_& module);

}  // namespace snughull::python
