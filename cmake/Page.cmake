# The script, style and markup of report.html become strings of the program, which so needs no file to write a page.
find_program(ESBUILD esbuild REQUIRED)
set(COSSERAT_JAVASCRIPT /usr/share/javascript CACHE PATH "The folder that holds three (0.111) and chart.js (3.9)")
find_path(THREE_FOLDER build/three.module.js PATHS "${COSSERAT_JAVASCRIPT}/three" NO_DEFAULT_PATH REQUIRED)
find_file(CHART_MODULE chart.mjs PATHS "${COSSERAT_JAVASCRIPT}/chart.js" PATH_SUFFIXES dist NO_DEFAULT_PATH REQUIRED)

function(cosserat_embed_page target)
  set(page "${PROJECT_SOURCE_DIR}/src/report/page")
  set(embed "${PROJECT_SOURCE_DIR}/cmake/EmbedPage.cmake")
  file(GLOB sources CONFIGURE_DEPENDS "${page}/*")
  add_custom_command(OUTPUT page_assets.cpp BYPRODUCTS page.js
    COMMAND "${ESBUILD}" "${page}/main.js" --bundle --minify --target=es2019 --legal-comments=eof --log-level=warning
      "--alias:three=${THREE_FOLDER}" "--alias:chart.js=${CHART_MODULE}" --outfile=page.js
    COMMAND "${CMAKE_COMMAND}" "-DPAGE=${page}" -DSCRIPT=page.js -DOUTPUT=page_assets.cpp -P "${embed}"
    DEPENDS ${sources} "${embed}"
    COMMENT "Bundling the report's script"
    VERBATIM)
  target_sources(${target} PRIVATE page_assets.cpp)
  set_source_files_properties(page_assets.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -Wno-overlength-strings)
endfunction()
