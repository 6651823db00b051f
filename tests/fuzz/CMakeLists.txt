function(pauta_fuzzer name lang course with)
  add_executable(fuzz_${name} target.cpp)
  target_compile_definitions(fuzz_${name} PRIVATE PAUTA_FUZZ_LANG="${lang}"
                             PAUTA_FUZZ_COURSE="${course}" PAUTA_FUZZ_WITH="${with}")
  target_link_libraries(fuzz_${name} PRIVATE pauta_engine pauta_lab_check pauta_lab_generate)
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  add_dependencies(fuzzers fuzz_${name})
endfunction()

add_custom_target(fuzzers)
# One for each parser and reader, and one that tells the language from the content.
foreach(name cmm pmm dlp tsmm xana gomm triangle bpl mapl tam x86)
  pauta_fuzzer(${name} ${name} "" "")
endforeach()
pauta_fuzzer(any "" "" "")
pauta_fuzzer(triangle-tec triangle triangle-tec "")
pauta_fuzzer(triangle-features triangle ""
             "for repeat case loop-while increment braces initialisers rec private comments")
pauta_fuzzer(cmm-features cmm "" "conditional increment for switch xor short-circuit do-while \
compound-assignment swap boolean char-arrays initialisers array-literals multiple-assignment \
struct-assignment reference-parameters late-definitions")
# Its input is a course file, a line that holds %%, and a program.
pauta_fuzzer(course "" "input" "")
