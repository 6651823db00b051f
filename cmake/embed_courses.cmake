# Writes the files of courses/ as rows of the table in src/course/builtin.cpp. CMake runs again
# whenever one of them changes.

file(GLOB_RECURSE course_files CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/courses
     ${PROJECT_SOURCE_DIR}/courses/*.toml)
# "/cmm" sorts before "oviedo/for", and "/bpl" before "/bpl-2022".
list(TRANSFORM course_files REPLACE "^([^/]+)$" "/\\1")
list(TRANSFORM course_files REPLACE "\\.toml$" "")
list(SORT course_files)

set(rows "")
foreach(entry IN LISTS course_files)
  set(path ${PROJECT_SOURCE_DIR}/courses/${entry}.toml)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
  file(READ ${path} text)
  string(REPLACE "/" "\", \"" family_and_name ${entry})
  string(APPEND rows "{\"${family_and_name}\", R\"toml(${text})toml\"},\n")
endforeach()

file(CONFIGURE OUTPUT ${CMAKE_BINARY_DIR}/generated/built_in_courses.inc CONTENT "@rows@" @ONLY)
target_include_directories(pauta_course PRIVATE ${CMAKE_BINARY_DIR}/generated)
