# Fails if a file of the engines, the lab or the playground knows a source language: if it has a
# template's name, a course's name, or a telling keyword in quotes. Comments may give examples.
cmake_minimum_required(VERSION 3.22)

file(GLOB courses RELATIVE ${ROOT}/courses ${ROOT}/courses/*.toml)
list(TRANSFORM courses REPLACE "\\.toml$" "")
list(JOIN courses "|" courses)
set(titles "C--|Python--|TypeScript--|Go--|Xana|Triangle|BPL")
set(keywords "printsp|println|defstruct|float32|putint|getint|enddef|endif|elsif|struct|def|while")
set(forbidden "[a-z]\\[\\[[A-Z]|[\"'.](${courses})[\"']|[\"' ](${titles})[\"' ]|[\"'](${keywords})[\"']")

foreach(file IN LISTS FILES)
  file(STRINGS ${file} lines REGEX "${forbidden}")
  foreach(line IN LISTS lines)
    string(REGEX REPLACE "(^ */?\\*|//).*" "" code "${line}")
    if(code MATCHES "${forbidden}")
      message(FATAL_ERROR "${file}: only src/lang may know of ${CMAKE_MATCH_0}, in:\n${line}")
    endif()
  endforeach()
endforeach()
file(TOUCH ${STAMP})
