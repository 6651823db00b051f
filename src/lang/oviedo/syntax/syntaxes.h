// The table of Oviedo's syntaxes.
#pragma once

#include "lang/common/language.h"

namespace pauta::oviedo {

// A row of the table of languages for each.
std::vector<Language> languages();

// What a text is written in, if that is a language of the course which pauta doesn't read.
std::optional<std::string_view> unread_language(const Source& text);

}  // namespace pauta::oviedo
