# Writes OUTPUT, which defines what src/report/page_assets.hpp declares, from the bundled SCRIPT and the folder PAGE.
set(source "#include \"report/page_assets.hpp\"\n")

function(define name text)
  string(LENGTH "${text}" length)
  set(source "${source}const std::string_view cosserat::report::${name}{R\"page(${text})page\", ${length}};\n" PARENT_SCOPE)
endfunction()

file(READ "${SCRIPT}" script)
define(page_script "${script}")
string(SHA256 digest "${script}")
string(REGEX REPLACE "(..)" "\\\\x\\1" digest "${digest}")
string(APPEND source "const std::string_view cosserat::report::page_script_digest{\"${digest}\", 32};\n")
file(READ "${PAGE}/style.css" style)
define(page_style "${style}")
file(READ "${PAGE}/view.html" markup)
define(view_markup "${markup}")
file(WRITE "${OUTPUT}" "${source}")
