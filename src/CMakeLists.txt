cosserat_layer(core LIBRARIES ZLIB::ZLIB)
target_include_directories(cosserat_core PUBLIC "${PROJECT_SOURCE_DIR}/include" "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(cosserat_core PUBLIC cosserat_options Eigen3::Eigen fmt::fmt)

cosserat_layer(material USES core)
cosserat_layer(cell USES core)
cosserat_layer(mesh USES cell)
cosserat_layer(element USES cell)
cosserat_layer(linear_solver USES core
  LIBRARIES SuiteSparse::CHOLMOD SuiteSparse::UMFPACK BLAS::BLAS OpenMP::OpenMP_CXX ${CMAKE_DL_LIBS})
cosserat_layer(assembly USES mesh element material LIBRARIES OpenMP::OpenMP_CXX)
cosserat_layer(nonlinear USES linear_solver)
cosserat_layer(analysis USES assembly nonlinear LIBRARIES OpenMP::OpenMP_CXX)
cosserat_layer(input USES analysis LIBRARIES yaml-cpp muparser::muparser)
cosserat_layer(output USES analysis LIBRARIES nlohmann_json::nlohmann_json)
cosserat_layer(cli USES input output LIBRARIES OpenMP::OpenMP_CXX)

add_executable(cosserat cli/main.cpp)
target_link_libraries(cosserat PRIVATE cosserat_cli CLI11::CLI11)
set_target_properties(cosserat PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")

foreach(target IN ITEMS cosserat_output cosserat)
  target_compile_definitions(${target} PRIVATE COSSERAT_VERSION="${PROJECT_VERSION}")
endforeach()
