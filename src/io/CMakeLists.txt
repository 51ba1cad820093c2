find_package(FastFloat REQUIRED)
find_package(GDAL REQUIRED)
find_package(ZLIB REQUIRED)

file(GLOB_RECURSE io_sources CONFIGURE_DEPENDS *.cpp)
add_library(snughull_io STATIC ${io_sources})
target_include_directories(snughull_io PUBLIC ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(snughull_io PUBLIC snughull FastFloat::fast_float PRIVATE GDAL::GDAL ZLIB::ZLIB)
# A LAS coordinate is a product and a sum, each rounded.
target_compile_options(snughull_io PRIVATE -ffp-contract=off)
set_source_files_properties(binary/f64_reader.cpp PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O3>)
snughull_warnings(snughull_io)
