// The fixed tests of Oviedo's languages. Each brings in as little as it can, so that the first to
// fail points at its own feature.
#pragma once

#include "lang/oviedo/drills/syllabus.h"

namespace pauta::oviedo::drills {

inline const std::vector<std::string> drilled_sorts = {int_sort, char_sort, real_sort};

class Drills {
 public:
  Drills(const OviedoSyllabus& syllabus, const FeatureSet& avoided)
      : syllabus_(syllabus), d_(syllabus.draft()), rules_(d_.syntax.rules), avoided_(avoided) {}

  Tests basics();
  Tests probes();
  Tests drills();

 private:
  void add(Nodes statements) { tests_.push_back(d_.finish(std::move(statements))); }
  void add(const Feature& feature, Nodes statements);
  static Node less(int left, int right) { return binary(number(left), "<", number(right)); }
  Node mark(int which) const { return d_.write(number(which)); }
  // Writes 1 or 0.
  Node show(Node truth) const;
  Nodes filled(const std::vector<Lvalue>& variables) const;
  Function constant(const std::string& sort, const std::vector<std::string>& parameters = {});
  bool ints_are_truths() const { return !d_.features.has_booleans(); }

  // expression_drills.cpp
  void comparisons();
  void arithmetic();
  void logic();
  void casts();
  void precedence();
  void positions();
  void widening();
  void literals();
  void spelled(const char* name, const std::string& sort, const char* word);
  void rare_literals();

  // statement_drills.cpp
  void control();
  void empty_bodies();
  void structures();
  void input_and_output();
  void procedure(const std::vector<std::string>& parameters, bool locals);
  void functions();
  void calls();
  void returns();
  void spelling();

  // feature_drills.cpp. The first test of each is its probe.
  std::vector<Tests> additions();
  void booleans();
  void implicit_booleans();
  void char_arrays();
  void initialisers();
  void array_literals();
  void multiple_assignments();
  void struct_assignments();
  void reference_parameters();
  void late_definitions();

  const OviedoSyllabus& syllabus_;
  Draft d_;
  const Rules& rules_;
  const FeatureSet& avoided_;
  Tests tests_;
};

}  // namespace pauta::oviedo::drills
