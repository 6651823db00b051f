// The non-template half of {fmt} 9, compiled once. Every other file includes only <fmt/core.h>, and
// the browser, Windows and static builds need no prebuilt library.
#ifndef FMT_HEADER_ONLY

#include <fmt/format-inl.h>

namespace fmt::detail {

template thousands_sep_result<char> thousands_sep_impl<char>(locale_ref);
template char decimal_point_impl<char>(locale_ref);

}  // namespace fmt::detail

#endif
