# With -DPAUTA_PLAYGROUND=FILE, that page goes into the program. Without, `pauta playground` reads the
# one that scripts/web builds.

set(page ${PROJECT_SOURCE_DIR}/build-web/page/playground.html)
if(PAUTA_PLAYGROUND)
  set(page ${PAUTA_PLAYGROUND})
  if(APPLE)
    set(section .const)
  elseif(WIN32)
    set(section .data)
  else()
    set(section ".section .rodata")
  endif()
  # The digest makes a new page count as a change.
  file(SHA256 ${page} digest)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${page})
  target_compile_definitions(pauta_cli PRIVATE PAUTA_HOLDS_PLAYGROUND=${digest}
                                               PAUTA_DATA_SECTION="${section}")
endif()
target_compile_definitions(pauta_cli PRIVATE PAUTA_PLAYGROUND="${page}")
