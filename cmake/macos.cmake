# Cross-builds for macOS with zig, which must be on the PATH. PAUTA_MACOS_CPU is aarch64 or x86_64.
list(APPEND CMAKE_TRY_COMPILE_PLATFORM_VARIABLES PAUTA_MACOS_CPU)
set(CMAKE_SYSTEM_NAME Darwin)
set(CMAKE_SYSTEM_PROCESSOR ${PAUTA_MACOS_CPU})
set(CMAKE_CXX_COMPILER zig c++ -target ${PAUTA_MACOS_CPU}-macos.11.0)
set(CMAKE_CXX_ARCHIVE_CREATE "zig ar qc <TARGET> <OBJECTS>")
set(CMAKE_CXX_ARCHIVE_FINISH "zig ranlib <TARGET>")
set(CMAKE_INSTALL_NAME_TOOL true)
# zig adds debugging information unless it is told not to.
set(CMAKE_CXX_FLAGS_INIT -g0)
set(CMAKE_EXE_LINKER_FLAGS_INIT -s)
# The host's libraries are of no use.
set(CMAKE_FIND_ROOT_PATH ${CMAKE_BINARY_DIR})
set(CMAKE_FIND_ROOT_PATH_MODE_LIBRARY ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_PACKAGE ONLY)
