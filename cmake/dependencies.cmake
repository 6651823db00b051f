# The header-only libraries. They are linked into one folder of the build, because a cross
# compiler must see them without seeing the rest of the host's /usr/include.

set(PAUTA_THIRD_PARTY ${CMAKE_BINARY_DIR}/third_party)
file(MAKE_DIRECTORY ${PAUTA_THIRD_PARTY})

function(pauta_headers folder header package)
  find_path(${folder}_PARENT ${folder}/${header} PATHS /usr/include /usr/local/include
            /opt/homebrew/include $ENV{CONDA_PREFIX}/include
            NO_CMAKE_FIND_ROOT_PATH)
  if(NOT ${folder}_PARENT)
    message(FATAL_ERROR "${folder}/${header} is missing; on Debian, install ${package}")
  endif()
  file(CREATE_LINK ${${folder}_PARENT}/${folder} ${PAUTA_THIRD_PARTY}/${folder} SYMBOLIC)
endfunction()

pauta_headers(CLI CLI.hpp libcli11-dev)
pauta_headers(fast_float fast_float.h libfast-float-dev)
pauta_headers(fmt core.h libfmt-dev)
pauta_headers(nlohmann json.hpp nlohmann-json3-dev)
pauta_headers(toml++ toml.h libtomlplusplus-dev)
pauta_headers(utf8cpp utf8.h libutfcpp-dev)

include_directories(SYSTEM ${PAUTA_THIRD_PARTY})

# fmt 9 is compiled once, by support/fmt.cpp. From fmt 10 on, what that would have to instantiate
# changes with each version, and so does the header that has fmt::format.
file(GLOB fmt_headers ${PAUTA_THIRD_PARTY}/fmt/core.h ${PAUTA_THIRD_PARTY}/fmt/base.h)
list(GET fmt_headers 0 fmt_header)
file(STRINGS ${fmt_header} fmt_version REGEX "define FMT_VERSION")
string(REGEX MATCH "[0-9]+" fmt_version "${fmt_version}")
if(fmt_version GREATER_EQUAL 100000)
  add_compile_definitions(FMT_HEADER_ONLY)
  add_compile_options("SHELL:$<$<COMPILE_LANGUAGE:CXX>:-include fmt/format.h>")
endif()

if(PAUTA_NATIVE AND PAUTA_ASMJIT_SOURCE)
  # Only its assembler for x86.
  file(GLOB asmjit_files ${PAUTA_ASMJIT_SOURCE}/src/asmjit/core/*.cpp
                         ${PAUTA_ASMJIT_SOURCE}/src/asmjit/x86/*.cpp)
  add_library(asmjit STATIC ${asmjit_files})
  add_library(asmjit::asmjit ALIAS asmjit)
  target_include_directories(asmjit SYSTEM PUBLIC ${PAUTA_ASMJIT_SOURCE}/src)
  target_compile_definitions(asmjit PUBLIC ASMJIT_STATIC ASMJIT_NO_FOREIGN ASMJIT_NO_BUILDER
                                           ASMJIT_NO_COMPILER ASMJIT_NO_JIT ASMJIT_NO_LOGGING)
  target_compile_options(asmjit PRIVATE -w)
  set_target_properties(asmjit PROPERTIES UNITY_BUILD OFF)
elseif(PAUTA_NATIVE)
  # asmjit has no releases, and has renamed much of its interface since Debian 12's copy.
  find_package(asmjit QUIET)
  if(TARGET asmjit::asmjit)
    include(CheckCXXSourceCompiles)
    set(CMAKE_REQUIRED_LIBRARIES asmjit::asmjit)
    check_cxx_source_compiles("#include <asmjit/x86.h>
      int main() {
        asmjit::CodeHolder code;
        asmjit::x86::Assembler assembler(&code);
        assembler.mov(asmjit::x86::Gpq(0), assembler.newLabel().id());
        return code.codeSize() + code.copyFlattenedData(nullptr, 0) == asmjit::kErrorOk;
      }" PAUTA_ASMJIT_FITS)
    unset(CMAKE_REQUIRED_LIBRARIES)
  endif()
  if(NOT TARGET asmjit::asmjit OR NOT PAUTA_ASMJIT_FITS)
    message(NOTICE "pauta: asmjit is missing, or has another interface than that of Debian 12, so "
                   "the interpreter is built without the native engine")
    set(PAUTA_NATIVE OFF)
  endif()
endif()

# Loading libedit and what it needs would slow the start of every command, so it is linked
# statically where the system has it in that form.
if(UNIX AND NOT EMSCRIPTEN)
  find_library(EDIT_LIBRARY NAMES libedit.a edit)
  find_path(EDIT_HEADERS histedit.h)
endif()
if(EDIT_LIBRARY AND EDIT_HEADERS)
  file(CREATE_LINK ${EDIT_HEADERS}/histedit.h ${PAUTA_THIRD_PARTY}/histedit.h SYMBOLIC)
  set(PAUTA_LIBEDIT ${EDIT_LIBRARY})
  if(EDIT_LIBRARY MATCHES "\\.a$")
    foreach(name tinfo bsd md)
      find_library(${name}_LIBRARY NAMES lib${name}.a ${name})
      if(${name}_LIBRARY)
        list(APPEND PAUTA_LIBEDIT ${${name}_LIBRARY})
      endif()
    endforeach()
  endif()
endif()

if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  include(${CMAKE_CURRENT_LIST_DIR}/grade_libraries.cmake)
endif()
