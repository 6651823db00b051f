# Writes the Java launcher's files as rows of the table in src/lab/compiler/java_command.cpp. CMake
# runs again whenever one of them changes.

file(GLOB launcher_files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/lab/compiler/launcher/*.java)
set(rows "")
foreach(path IN LISTS launcher_files)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
  file(READ ${path} text)
  get_filename_component(name ${path} NAME)
  string(APPEND rows "{\"${name}\", R\"java(${text})java\"},\n")
endforeach()

file(CONFIGURE OUTPUT ${CMAKE_BINARY_DIR}/generated/launcher_files.inc CONTENT "@rows@" @ONLY)
target_include_directories(pauta_lab_compiler PRIVATE ${CMAKE_BINARY_DIR}/generated)
