# The library as the playground's worker loads it. Other compilers only ever lint these files.

add_library(pauta_bridge OBJECT bridge.cpp catalogue.cpp comparing.cpp files.cpp messages.cpp
                                session.cpp translating.cpp work.cpp)
target_include_directories(pauta_bridge PRIVATE ${PROJECT_SOURCE_DIR}/web)
target_link_libraries(pauta_bridge PUBLIC pauta_lab_compare pauta_lab_debug)

if(EMSCRIPTEN)
  add_executable(pauta_web $<TARGET_OBJECTS:pauta_bridge>)
  target_link_libraries(pauta_web PRIVATE pauta_lab_compare pauta_lab_debug)
  set_target_properties(pauta_web PROPERTIES OUTPUT_NAME pauta LINKER_LANGUAGE CXX
                                             RUNTIME_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR})
  target_link_options(pauta_web PRIVATE
    --no-entry -sMODULARIZE -sEXPORT_ES6 -sUSE_ES6_IMPORT_META=0 -sENVIRONMENT=worker
    -sEXPORTED_FUNCTIONS=_pauta_answer,_free -sEXPORTED_RUNTIME_METHODS=allocateUTF8,UTF8ToString
    # A page that was opened from disk can fetch nothing.
    -sSINGLE_FILE -sWASM_ASYNC_COMPILATION=0 -sFILESYSTEM=0
    # Nesting up to the limit needs a deep stack.
    -sTOTAL_STACK=8MB -sINITIAL_MEMORY=32MB -sALLOW_MEMORY_GROWTH)
endif()
