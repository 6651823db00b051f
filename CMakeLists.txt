cmake_minimum_required(VERSION 3.22)
project(pauta VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "A toolchain for compiler-construction courses")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_CXX_FLAGS_RELEASE "-O2")
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

option(CMAKE_UNITY_BUILD "Compile each layer as one file, which is quicker from scratch" ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
option(PAUTA_TESTS "Build the tests that are written in C++" OFF)
option(PAUTA_WERROR "Treat warnings as errors" OFF)
option(PAUTA_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(PAUTA_FUZZ "Build the libFuzzer targets (with Clang)" OFF)
option(PAUTA_STATIC "Link the program statically" OFF)

include(CMakeDependentOption)
cmake_dependent_option(PAUTA_NATIVE "Build the engine that compiles to x86-64" ON
                       "CMAKE_SYSTEM_PROCESSOR MATCHES x86_64|amd64|AMD64;NOT EMSCRIPTEN" OFF)
set(PAUTA_PLAYGROUND "" CACHE FILEPATH "The playground's page, to put into the program")
set(PAUTA_XLSXWRITER_SOURCE "" CACHE PATH "The source of libxlsxwriter, to link it statically")
set(PAUTA_ASMJIT_SOURCE "" CACHE PATH "The source of asmjit, where there is no library of it")

include(cmake/flags.cmake)
include(cmake/dependencies.cmake)
include(cmake/layers.cmake)

add_subdirectory(src)
add_subdirectory(web/bridge EXCLUDE_FROM_ALL)

if(PAUTA_FUZZ)
  add_subdirectory(tests/fuzz)
endif()

if(PAUTA_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
