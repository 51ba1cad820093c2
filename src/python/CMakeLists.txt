find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)

file(GLOB native_sources CONFIGURE_DEPENDS native/*.cpp)
nanobind_add_module(_native NOMINSIZE NB_SUPPRESS_WARNINGS ${native_sources})
target_include_directories(_native PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(_native PRIVATE snughull)
target_compile_definitions(_native PRIVATE SNUGHULL_VERSION="${PROJECT_VERSION}")
# NumPy's pairs of doubles are read as Point_2d.
target_compile_options(_native PRIVATE -O2 -fno-strict-aliasing)
target_link_options(_native PRIVATE LINKER:--exclude-libs,ALL)
snughull_warnings(_native)
install(TARGETS _native LIBRARY DESTINATION snughull COMPONENT python)
