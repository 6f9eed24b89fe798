#pragma once

#include "core/families/linkage.h"
#include "core/format/unit.h"

#include <string>

/// A linkage as a table of named figures.
namespace lw {

struct Fact {
    std::string name;
    std::string value;
};

std::vector<Fact> length_facts(const FourBar& linkage, double task_size, Unit unit);

/// The linkage's dimensions and the ranges of one branch; and its errors, if it has poses and works on that
/// branch.
std::vector<Fact> facts(const Linkage& linkage, std::size_t branch, double task_size, Unit unit);

} // namespace lw
