find_package(EXPAT REQUIRED)
find_package(FastFloat REQUIRED)
find_package(GDAL REQUIRED)
find_package(LibArchive REQUIRED)
find_package(ZLIB REQUIRED)

file(GLOB_RECURSE io_sources CONFIGURE_DEPENDS *.cpp)
add_library(snughull_io STATIC ${io_sources})
target_include_directories(snughull_io PUBLIC ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(snughull_io PUBLIC snughull FastFloat::fast_float PRIVATE GDAL::GDAL ZLIB::ZLIB)
target_link_libraries(snughull_io PRIVATE EXPAT::EXPAT LibArchive::LibArchive)
find_path(RAPIDJSON_INCLUDE_DIR rapidjson/reader.h REQUIRED)
target_include_directories(snughull_io SYSTEM PRIVATE ${RAPIDJSON_INCLUDE_DIR})
# Without LASzip, LAZ is refused with advice.
find_path(LASZIP_INCLUDE_DIR laszip/laszip_api.h)
find_library(LASZIP_LIBRARY laszip)
if(LASZIP_INCLUDE_DIR AND LASZIP_LIBRARY)
  target_include_directories(snughull_io SYSTEM PRIVATE ${LASZIP_INCLUDE_DIR})
  target_link_libraries(snughull_io PRIVATE ${LASZIP_LIBRARY})
  set_source_files_properties(binary/laz_records.cpp PROPERTIES COMPILE_DEFINITIONS SNUGHULL_HAS_LASZIP)
endif()
# A LAS coordinate is a product and a sum, each rounded.
target_compile_options(snughull_io PRIVATE -ffp-contract=off)
# GCC 12 crashes on a header that was precompiled at another level of optimisation.
set_source_files_properties(binary/f64_reader.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON
                            COMPILE_OPTIONS $<$<CONFIG:Release>:-O3>)
snughull_warnings(snughull_io)
