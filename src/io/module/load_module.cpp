#include <dlfcn.h>

#include <stdexcept>

#include "io/module/gis_module.h"

namespace snughull::io {
namespace {

/// The loader puts the program's own folder for `$ORIGIN`, so a prefix can be moved.
const Gis_module& load() {
  void* const module =
      dlopen("$ORIGIN/" SNUGHULL_MODULE_FOLDER "/" SNUGHULL_GIS_MODULE, RTLD_LAZY | RTLD_LOCAL);
  const void* const table = module != nullptr ? dlsym(module, "snughull_gis_module") : nullptr;
  if (table != nullptr) return *static_cast<const Gis_module*>(table);
  const char* const cause = dlerror();  // NOLINT(concurrency-mt-unsafe): glibc's is per thread.
  throw std::runtime_error("GIS formats, zip files and CRSs need the module " SNUGHULL_GIS_MODULE
                           " in " SNUGHULL_MODULE_FOLDER
                           " from the program's folder, and it cannot be loaded: " +
                           std::string(cause != nullptr ? cause : "it is empty"));
}

}  // namespace

const Gis_module& gis_module() {
  static const Gis_module& loaded = load();
  return loaded;
}

}  // namespace snughull::io
