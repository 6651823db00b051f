// The code templates of BPL, each with its kind and its rule. templates.cpp carries them out.
#pragma once

#include "machine/common/template.h"

namespace pauta::bpl {

// clang-format off
inline constexpr Template template_table[] = {
    {"define[[Function]]", Template::Kind::definition,
     "pushq %rbp; movq %rsp, %rbp; subq $size, %rsp; save the reg registers; each command"},
    {"execute[[Assignment]]", Template::Kind::statement,
     "movl v, t"},
    {"execute[[Operation]]", Template::Kind::statement,
     "movl a, %eax; the operation with b; movl %eax, t"},
    {"execute[[Call]]", Template::Kind::statement,
     "save the parameters; pass each argument; call f; restore the parameters; movl %eax, t"},
    {"execute[[Get]]", Template::Kind::statement,
     "movl 4*i(a), t"},
    {"execute[[Set]]", Template::Kind::statement,
     "movl v, 4*i(a)"},
    {"execute[[If]]", Template::Kind::statement,
     "movl a, %eax; cmpl b, %eax; the opposite jump to end; the command; end:"},
    {"execute[[Return]]", Template::Kind::statement,
     "movl v, %eax; restore the reg registers; leave; ret"},
};
// clang-format on

consteval const Template* operator""_template(const char* name, std::size_t size) {
  return find_template(template_table, {name, size});
}

}  // namespace pauta::bpl
