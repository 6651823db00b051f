# Fails if one of FILES includes a header from a folder that isn't in VISIBLE; see layers.cmake.
cmake_minimum_required(VERSION 3.22)

foreach(file IN LISTS FILES)
  file(STRINGS ${file} includes REGEX "^#include \"")
  foreach(include IN LISTS includes)
    string(REGEX REPLACE "^#include \"(.*)/[^/\"]*\".*" "\\1" folder "${include}")
    if(NOT folder IN_LIST VISIBLE)
      message(FATAL_ERROR "${file}: ${include} reaches a layer that this one doesn't use")
    endif()
  endforeach()
endforeach()
file(TOUCH ${STAMP})
