find_library(GEOGRAPHICLIB_LIBRARY GeographicLib REQUIRED)
find_library(UTF8PROC_LIBRARY utf8proc REQUIRED)
find_package(MPI QUIET COMPONENTS CXX)

file(GLOB pipeline_sources CONFIGURE_DEPENDS *.cpp methods/*.cpp sphere/*.cpp warnings/*.cpp)
add_library(snughull_pipeline STATIC ${pipeline_sources})
target_link_libraries(snughull_pipeline PUBLIC snughull_io
                      PRIVATE TBB::tbb ${GEOGRAPHICLIB_LIBRARY} ${UTF8PROC_LIBRARY})
snughull_warnings(snughull_pipeline)

if(MPI_CXX_FOUND)
  file(GLOB mpi_sources CONFIGURE_DEPENDS mpi/*.cpp)
  add_library(snughull_pipeline_mpi STATIC EXCLUDE_FROM_ALL ${mpi_sources})
  target_link_libraries(snughull_pipeline_mpi PUBLIC snughull_pipeline MPI::MPI_CXX)
  snughull_warnings(snughull_pipeline_mpi)
endif()
