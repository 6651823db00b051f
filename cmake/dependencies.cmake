# The header-only libraries. They are linked into one folder of the build, because a cross
# compiler must see them without seeing the rest of the host's /usr/include.

set(PAUTA_THIRD_PARTY ${CMAKE_BINARY_DIR}/third_party)
file(MAKE_DIRECTORY ${PAUTA_THIRD_PARTY})

function(pauta_headers folder header package)
  find_path(${folder}_PARENT ${folder}/${header} PATHS /usr/include /usr/local/include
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
pauta_headers(utf8cpp utf8.h libutfcpp-dev)

include_directories(SYSTEM ${PAUTA_THIRD_PARTY})

if(PAUTA_NATIVE)
  find_package(asmjit REQUIRED)
endif()

# Loading libedit and what it needs would slow the start of every command, so it is linked
# statically where the system has it in that form.
if(UNIX AND NOT EMSCRIPTEN)
  find_library(EDIT_LIBRARY NAMES libedit.a edit REQUIRED)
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

# For `grade`, which is built only for Linux.
if(NOT EMSCRIPTEN AND NOT WIN32)
  find_library(PAUTA_PUGIXML NAMES libpugixml.a pugixml REQUIRED)
endif()
