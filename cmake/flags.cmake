# Compiler and linker flags that every target shares.

# The machines round after every float operation, so a*b+c must never be fused.
add_compile_options(-Wall -Wextra -Wconversion -Wno-missing-field-initializers -ffp-contract=off)

if(PAUTA_WERROR)
  add_compile_options(-Werror)
endif()

if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # GCC 12 reports overlaps in std::string's own operator+ (GCC bug 105329).
  add_compile_options(-Wno-restrict)
endif()

if(PAUTA_SANITIZE)
  set(CMAKE_CXX_FLAGS_RELEASE "-Og -g1")
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all)
  add_compile_definitions(_GLIBCXX_ASSERTIONS PAUTA_SANITIZED)
  add_link_options(-fsanitize=address,undefined)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # The tests start thousands of processes, each of which would relocate the sanitizers' tables.
    add_link_options(-no-pie -static-libasan -static-libubsan -static-libstdc++)
  endif()
endif()

if(PAUTA_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

if(WIN32)
  add_compile_definitions(NOMINMAX NOGDI)
endif()
