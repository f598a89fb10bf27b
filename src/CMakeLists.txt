cosserat_layer(core)
target_include_directories(cosserat_core PUBLIC "${PROJECT_SOURCE_DIR}/include" "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(cosserat_core PUBLIC cosserat_options Eigen3::Eigen fmt::fmt)

# The material library is installed, so it asks no more of its users than Eigen.
cosserat_layer(material USES core)
target_link_libraries(cosserat_material PUBLIC Eigen3::Eigen)
target_compile_definitions(cosserat_material PUBLIC ${cosserat_fixed_layout})
target_compile_features(cosserat_material PUBLIC cxx_std_20)
set_target_properties(cosserat_material PROPERTIES EXPORT_NAME material POSITION_INDEPENDENT_CODE ON)
target_compile_options(cosserat_material PRIVATE -fno-semantic-interposition)

cosserat_layer(platform USES core LIBRARIES ZLIB::ZLIB MPI_LIBRARIES MPI::MPI_CXX)
cosserat_layer(cell USES core)
cosserat_layer(mesh USES cell platform LIBRARIES nanoflann::nanoflann MPI_LIBRARIES METIS::METIS)
cosserat_layer(fem USES mesh LIBRARIES OpenMP::OpenMP_CXX)
cosserat_layer(elements USES fem material LIBRARIES OpenMP::OpenMP_CXX)

cosserat_layer(linear_solver USES platform
  LIBRARIES SuiteSparse::CHOLMOD SuiteSparse::UMFPACK BLAS::BLAS OpenMP::OpenMP_CXX ${CMAKE_DL_LIBS}
  MPI_LIBRARIES METIS::METIS MUMPS::single MUMPS::double PkgConfig::PETSc MPI::MPI_CXX)
cosserat_layer(seepage USES mesh linear_solver)
cosserat_layer(nonlinear USES linear_solver)
cosserat_layer(stepping USES nonlinear)

cosserat_layer(problem USES material)
cosserat_layer(domain USES problem mesh)
cosserat_layer(results USES problem mesh)
cosserat_layer(structural USES domain elements)
cosserat_layer(plate USES structural)
cosserat_layer(bar USES structural)
cosserat_layer(interface USES structural)
cosserat_layer(model USES plate bar interface seepage)
cosserat_layer(procedures USES model stepping results)
cosserat_layer(recovery USES model results LIBRARIES OpenMP::OpenMP_CXX)
cosserat_layer(adaptation USES recovery)
cosserat_layer(point_test USES results stepping)

cosserat_layer(mesh_file USES mesh)
cosserat_layer(drawing USES problem mesh_file)
cosserat_layer(input USES drawing LIBRARIES yaml-cpp muparser::muparser nlohmann_json::nlohmann_json)
cosserat_layer(output USES results LIBRARIES nlohmann_json::nlohmann_json pugixml::pugixml)
cosserat_layer(sketch USES model output)
cosserat_layer(view USES output domain LIBRARIES nlohmann_json::nlohmann_json pugixml::pugixml)
cosserat_layer(report USES view LIBRARIES nlohmann_json::nlohmann_json pugixml::pugixml)
cosserat_embed_page(cosserat_report)

cosserat_layer(simulation USES procedures adaptation input)
cosserat_layer(cli USES simulation point_test sketch report LIBRARIES OpenMP::OpenMP_CXX CLI11::CLI11)

cosserat_keep_apart(input output view report problem domain results
  NEVER fem elements structural model nonlinear stepping linear_solver
  BECAUSE "what is read and written must not depend on how it is solved; hand plain data over through problem or results")

if(CMAKE_BUILD_TYPE STREQUAL "Release")
  # GCC inlines less in a large unit, which slows the hot loops.
  set_source_files_properties(elements/solid_block.cpp material/backward_euler.cpp material/cam_clay.cpp material/cone.cpp
    material/convex_cone.cpp material/convex_deviator.cpp material/lode_stabilizer.cpp material/material.cpp
    material/published_cone.cpp material/stress_split.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  # A run spends little time in these, and most of their build is the headers that each unit reads again.
  foreach(layer IN ITEMS domain structural plate bar interface model procedures recovery adaptation sketch point_test mesh_file drawing input output view report simulation cli)
    set_target_properties(cosserat_${layer} PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
    target_compile_options(cosserat_${layer} PRIVATE -O2)
  endforeach()
  foreach(layer IN ITEMS domain input simulation cli)
    target_compile_options(cosserat_${layer} PRIVATE -O1)
  endforeach()
endif()

add_executable(cosserat cli/main.cpp)
target_link_libraries(cosserat PRIVATE cosserat_cli)

add_executable(cosserat_read_vtu read_vtu/main.cpp)
target_include_directories(cosserat_read_vtu PRIVATE "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(cosserat_read_vtu PRIVATE cosserat_options fmt::fmt VTK::Reader)
add_dependencies(cosserat cosserat_read_vtu)
set_target_properties(cosserat cosserat_read_vtu PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")

# These are relative to the program, so that an installed tree can be moved.
file(RELATIVE_PATH helpers "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBEXECDIR}/cosserat")
file(RELATIVE_PATH examples "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_DATADIR}/cosserat/input_examples")
target_compile_definitions(cosserat_mesh_file PRIVATE COSSERAT_HELPER_FOLDER="${helpers}")
target_compile_definitions(cosserat_cli PRIVATE COSSERAT_EXAMPLES_FOLDER="${examples}")
foreach(target IN ITEMS cosserat_output cosserat_cli)
  target_compile_definitions(${target} PRIVATE COSSERAT_VERSION="${PROJECT_VERSION}")
endforeach()
