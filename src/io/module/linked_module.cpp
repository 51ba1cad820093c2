#include "io/module/gis_module.h"

namespace snughull::io {

const Gis_module& gis_module() {
  return snughull_gis_module;
}

}  // namespace snughull::io
