# The layers, from the bottom up. Includes point only at the layers that a layer uses.

pauta_layer(support)
if(NOT EMSCRIPTEN)
  find_package(Threads REQUIRED)
  pauta_layer(support/process USES support)
  target_link_libraries(pauta_support_process PUBLIC Threads::Threads)
endif()

pauta_layer(machine/common USES support)
pauta_layer(machine/mapl USES machine/common)
pauta_layer(machine/tam USES machine/common)
pauta_layer(machine/x86 USES machine/common)
pauta_layer(machine USES machine/mapl machine/tam machine/x86)

pauta_layer(lang/common USES machine/common)
pauta_layer(lang/oviedo USES lang/common machine/mapl)
pauta_layer(lang/triangle USES lang/common machine/tam)
pauta_layer(lang/bpl USES lang/common machine/x86)
pauta_layer(lang USES lang/oviedo lang/triangle lang/bpl machine)

pauta_layer(engine/ir USES machine/mapl)
pauta_layer(engine/lift USES engine/ir machine/tam)
pauta_layer(engine/passes USES engine/ir)
pauta_layer(engine/interpreter USES engine/passes)
if(PAUTA_NATIVE)
  pauta_layer(engine/native USES engine/passes)
  target_link_libraries(pauta_engine_native PRIVATE asmjit::asmjit)
endif()
pauta_layer(engine USES engine/lift engine/interpreter engine/native machine)
target_compile_definitions(pauta_engine PRIVATE PAUTA_NATIVE=$<BOOL:${PAUTA_NATIVE}>)

pauta_layer(lab USES lang engine)
pauta_layer(lab/debug USES lab)

if(NOT EMSCRIPTEN)
  pauta_layer(cli USES lab/debug)
  target_link_libraries(pauta_cli PRIVATE ${PAUTA_LIBEDIT})
  target_compile_definitions(pauta_cli PRIVATE PAUTA_VERSION="${PROJECT_VERSION}")

  add_executable(pauta cli/main.cpp)
  target_link_libraries(pauta PRIVATE pauta_cli)
  set_target_properties(pauta PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR})
  if(WIN32)
    # Nesting up to the limit needs more stack than Windows gives by default.
    target_link_options(pauta PRIVATE -static -s -Wl,--stack,16777216)
  elseif(PAUTA_STATIC)
    target_link_options(pauta PRIVATE -static -s)
  elseif(NOT PAUTA_SANITIZE AND NOT APPLE)
    # Loading libstdc++ takes longer than running a small program.
    target_link_options(pauta PRIVATE -static-libstdc++ -static-libgcc)
  endif()
  include(${PROJECT_SOURCE_DIR}/cmake/install.cmake)
endif()
