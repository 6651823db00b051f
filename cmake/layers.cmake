# pauta_layer(FOLDER [USES FOLDER...]) makes the library pauta_FOLDER from the files directly in
# src/FOLDER. A layer may include its own headers and those of the layers that it uses, directly
# or not; any other include stops the build.

function(pauta_layer folder)
  cmake_parse_arguments(LAYER "" "" "USES" ${ARGN})
  string(REPLACE "/" "_" target "pauta_${folder}")
  set(root ${PROJECT_SOURCE_DIR}/src)
  file(GLOB files CONFIGURE_DEPENDS ${root}/${folder}/*.cpp ${root}/${folder}/*.h)
  list(FILTER files EXCLUDE REGEX "/main\\.cpp$")
  add_library(${target} STATIC ${files})
  target_include_directories(${target} PUBLIC ${root})

  set(visible ${folder})
  foreach(used IN LISTS LAYER_USES)
    string(REPLACE "/" "_" used_target "pauta_${used}")
    # Some layers are not built for every system.
    list(APPEND visible ${used})
    if(NOT TARGET ${used_target})
      continue()
    endif()
    target_link_libraries(${target} PUBLIC ${used_target})
    get_target_property(through ${used_target} PAUTA_VISIBLE)
    list(APPEND visible ${through})
  endforeach()
  list(REMOVE_DUPLICATES visible)
  set_target_properties(${target} PROPERTIES PAUTA_VISIBLE "${visible}")

  set(stamp ${CMAKE_CURRENT_BINARY_DIR}/${target}.includes)
  add_custom_command(
    OUTPUT ${stamp}
    COMMAND ${CMAKE_COMMAND} "-DFILES=${files}" "-DVISIBLE=${visible}" -DSTAMP=${stamp}
            -P ${PROJECT_SOURCE_DIR}/cmake/check_includes.cmake
    DEPENDS ${files}
    COMMENT "Checking the includes of src/${folder}"
    VERBATIM)
  target_sources(${target} PRIVATE ${stamp})
  set_target_properties(${target} PROPERTIES OPTIMIZE_DEPENDENCIES ON LINKER_LANGUAGE CXX)
endfunction()

# pauta_check_words(TARGET) makes TARGET's build fail if a language is known outside src/lang.
function(pauta_check_words target)
  set(root ${PROJECT_SOURCE_DIR})
  file(GLOB_RECURSE files CONFIGURE_DEPENDS ${root}/src/engine/* ${root}/src/lab/*.cpp
       ${root}/src/lab/*.h ${root}/web/bridge/* ${root}/web/src/*.ts)
  set(stamp ${CMAKE_CURRENT_BINARY_DIR}/words.checked)
  add_custom_command(
    OUTPUT ${stamp}
    COMMAND ${CMAKE_COMMAND} "-DFILES=${files}" -DROOT=${root} -DSTAMP=${stamp}
            -P ${root}/cmake/check_words.cmake
    DEPENDS ${files}
    COMMENT "Checking that only src/lang knows a language"
    VERBATIM)
  target_sources(${target} PRIVATE ${stamp})
endfunction()
