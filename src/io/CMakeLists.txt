find_package(EXPAT REQUIRED)
find_package(FastFloat REQUIRED)
find_package(GDAL REQUIRED)
find_package(LibArchive REQUIRED)
find_package(ZLIB REQUIRED)

file(GLOB_RECURSE io_sources CONFIGURE_DEPENDS *.cpp)
file(GLOB gis_sources CONFIGURE_DEPENDS gis/*.cpp zip/*.cpp writers/gis/*.cpp)
file(GLOB module_sources CONFIGURE_DEPENDS module/*.cpp)
list(REMOVE_ITEM io_sources ${gis_sources} ${module_sources})
add_library(snughull_io STATIC ${io_sources})
target_include_directories(snughull_io PUBLIC ${PROJECT_SOURCE_DIR}/src)
# Of GDAL it takes only the numbers of the types of fields.
target_link_libraries(snughull_io PUBLIC snughull FastFloat::fast_float PRIVATE ZLIB::ZLIB hwy::hwy)
target_include_directories(snughull_io SYSTEM PRIVATE ${GDAL_INCLUDE_DIRS})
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
set_source_files_properties(binary/las_reader.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON
                            COMPILE_OPTIONS $<$<CONFIG:Release>:-O3>)
snughull_warnings(snughull_io)

# module/gis_module.h says why this part stands apart.
add_library(snughull_gis OBJECT ${gis_sources})
set_target_properties(snughull_gis PROPERTIES POSITION_INDEPENDENT_CODE ON)
set(gis_libraries GDAL::GDAL EXPAT::EXPAT LibArchive::LibArchive)
target_link_libraries(snughull_gis PRIVATE snughull_io ${gis_libraries})
target_compile_options(snughull_gis PRIVATE -ffp-contract=off)
snughull_warnings(snughull_gis)

add_library(snughull_gis_module MODULE $<TARGET_OBJECTS:snughull_gis>)
set_target_properties(snughull_gis_module PROPERTIES PREFIX "" OUTPUT_NAME snughull-gis-${PROJECT_VERSION}
                      LIBRARY_OUTPUT_DIRECTORY ${program_folder}/${module_folder})
target_link_libraries(snughull_gis_module PRIVATE ${gis_libraries} CGAL::CGAL)
# A name that the program lacks then fails the loading, and so any test.
target_link_options(snughull_gis_module PRIVATE LINKER:-z,now)
install(TARGETS snughull_gis_module LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR}/snughull)

# A program links one of these two.
add_library(snughull_loads_gis OBJECT module/load_module.cpp)
target_compile_definitions(snughull_loads_gis PRIVATE
  SNUGHULL_GIS_MODULE="$<TARGET_FILE_NAME:snughull_gis_module>"
  SNUGHULL_MODULE_FOLDER="${module_folder}")
target_link_libraries(snughull_loads_gis PUBLIC snughull_io ${CMAKE_DL_LIBS})
add_library(snughull_links_gis OBJECT EXCLUDE_FROM_ALL module/linked_module.cpp)
target_link_libraries(snughull_links_gis PUBLIC snughull_io
                      INTERFACE $<TARGET_OBJECTS:snughull_gis> ${gis_libraries})
add_dependencies(snughull_links_gis snughull_gis)
snughull_warnings(snughull_loads_gis)
snughull_warnings(snughull_links_gis)
