// {fmt}'s non-template half, compiled once. Every other file includes only <fmt/core.h>, and the
// browser, Windows and static builds need no prebuilt library.
#include <fmt/format-inl.h>
