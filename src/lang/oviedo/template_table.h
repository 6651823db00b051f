// The code templates of Oviedo's languages, each with its kind and its rule. templates.cpp carries
// them out.
#pragma once

#include "machine/common/template.h"

namespace pauta::oviedo {

// clang-format off
inline constexpr Template template_table[] = {
    {"run[[Program]]", Template::Kind::program,
     "#source; call main; halt; each definition"},
    {"define[[Variable]]", Template::Kind::definition,
     "#global name: type"},
    {"define[[Struct]]", Template::Kind::definition,
     "#type name: { fields }"},
    {"define[[Function]]", Template::Kind::definition,
     "name: enter locals; each statement; ret 0, locals, params if the end can be reached"},
    {"execute[[Write]]", Template::Kind::statement,
     "for each: value[[e]]; out‹s›"},
    {"execute[[Read]]", Template::Kind::statement,
     "for each: address[[e]]; in‹s›; store‹s›"},
    {"execute[[Assignment]]", Template::Kind::statement,
     "address[[left]]; value[[right]]; convert; store‹s›"},
    {"execute[[If]]", Template::Kind::statement,
     "value[[c]]; jz else; then-part; jmp end; else: else-part; end:"},
    {"execute[[While]]", Template::Kind::statement,
     "top: value[[c]]; jz end; body; jmp top; end:"},
    {"execute[[Invocation]]", Template::Kind::statement,
     "value[[call]]; pop‹s› if it has a result"},
    {"execute[[Return]]", Template::Kind::statement,
     "value[[e]]; convert; ret result, locals, params"},
    {"execute[[Initialiser]]", Template::Kind::statement,
     "address[[variable]]; value[[e]]; convert; store‹s›"},
    {"execute[[WriteBoolean]]", Template::Kind::statement,
     "value[[e]]; jz false; each letter of true; jmp end; false: each letter of false; end:"},
    {"execute[[WriteArray]]", Template::Kind::statement,
     "for each element: address[[e]]; pushi offset; addi; loadb; outb"},
    {"execute[[ArrayAssignment]]", Template::Kind::statement,
     "for each element: its address on the left; its address on the right; loadb; storeb"},
    {"execute[[StructAssignment]]", Template::Kind::statement,
     "for each field: its address on the left; its address on the right; load‹s›; store‹s›"},
    {"execute[[ArrayLiteral]]", Template::Kind::statement,
     "for each: address[[left]]; pushi offset; addi; value[[e]]; convert; store‹s›"},
    {"execute[[MultipleAssignment]]", Template::Kind::statement,
     "for each: address[[target]]; value[[e]]; convert. Then store‹s› for each, the last first"},
    {"execute[[ChainedAssignment]]", Template::Kind::statement,
     "each address, with dupi after all but the first; value[[e]]; convert; store‹s›; load‹s›; ..."},
    {"execute[[Destructuring]]", Template::Kind::statement,
     "for each: address[[target]]; address[[array]]; pushi offset; addi; load‹s›; convert; store‹s›"},
    {"address[[Reference]]", Template::Kind::address,
     "push bp; pushi offset; addi; loadi"},
    {"value[[Literal]]", Template::Kind::value,
     "pushi n, pushb code or pushf x"},
    {"value[[Variable]]", Template::Kind::value,
     "address[[e]]; load‹s›"},
    {"value[[Indexing]]", Template::Kind::value,
     "address[[e]]; load‹s›"},
    {"value[[FieldAccess]]", Template::Kind::value,
     "address[[e]]; load‹s›"},
    {"value[[Arithmetic]]", Template::Kind::value,
     "value[[left]]; convert; value[[right]]; convert; the operation"},
    {"value[[Comparison]]", Template::Kind::value,
     "value[[left]]; convert; value[[right]]; convert; the operation"},
    {"value[[Logical]]", Template::Kind::value,
     "value[[left]]; value[[right]]; 'and' or 'or'"},
    {"value[[UnaryNot]]", Template::Kind::value,
     "value[[e]]; not"},
    {"value[[UnaryMinus]]", Template::Kind::value,
     "push‹s› 0; value[[e]]; convert; sub‹s›"},
    {"value[[Cast]]", Template::Kind::value,
     "value[[e]]; convert"},
    {"value[[Invocation]]", Template::Kind::value,
     "for each argument: value[[a]]; convert. Then call name"},
    {"address[[Variable]]", Template::Kind::address,
     "pusha address for a global; otherwise push bp; pushi offset; addi"},
    {"address[[Indexing]]", Template::Kind::address,
     "address[[array]]; value[[index]]; pushi element-size; muli; addi"},
    {"address[[FieldAccess]]", Template::Kind::address,
     "address[[struct]]; pushi offset; addi"},
};
// clang-format on

consteval const Template* operator""_template(const char* name, std::size_t size) {
  return find_template(template_table, {name, size});
}

}  // namespace pauta::oviedo
