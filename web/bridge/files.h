// Files that the page opens and downloads, and text that is pasted into it. Bytes travel as text,
// with one character for each.
#pragma once

#include "bridge/work.h"

namespace pauta::web {

// Its text and its language, or the reason why it cannot be opened.
Json open_file(const std::string& name, std::string_view characters);
// The course or the machine that the work's text is written for: its own, if it fits that.
Json recognise(const Work& work);
// Null if the program has errors.
Json object_file(const Work& work, std::string_view format);

}  // namespace pauta::web
