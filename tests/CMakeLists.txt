find_package(Python3 REQUIRED COMPONENTS Interpreter)

add_test(NAME programs
         COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/programs.py $<TARGET_FILE:pauta>)

file(GLOB cli_tests CONFIGURE_DEPENDS cli/test_*.py)
foreach(file IN LISTS cli_tests)
  get_filename_component(module ${file} NAME_WE)
  string(REPLACE "test_" "cli." name ${module})
  add_test(NAME ${name} COMMAND Python3::Interpreter -m unittest ${module}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/cli)
  set_tests_properties(${name} PROPERTIES ENVIRONMENT
                       "PAUTA=$<TARGET_FILE:pauta>;PAUTA_SANITIZED=$<BOOL:${PAUTA_SANITIZE}>")
endforeach()

find_package(GTest REQUIRED)
file(GLOB unit_tests CONFIGURE_DEPENDS unit/*.cpp)
add_executable(pauta_tests ${unit_tests})
target_link_libraries(pauta_tests PRIVATE pauta_engine pauta_lab_debug pauta_lab_generate GTest::gtest_main)
add_test(NAME unit COMMAND pauta_tests)
set_tests_properties(unit PROPERTIES ENVIRONMENT ASAN_OPTIONS=detect_leaks=1)

# Built here only so that it keeps compiling; scripts/fuzz runs it.
add_library(pauta_fuzz_target OBJECT fuzz/target.cpp)
target_compile_definitions(pauta_fuzz_target PRIVATE PAUTA_FUZZ_LANG="" PAUTA_FUZZ_COURSE=""
                                                     PAUTA_FUZZ_WITH="")
target_link_libraries(pauta_fuzz_target PRIVATE pauta_engine pauta_lab_check pauta_lab_generate)
