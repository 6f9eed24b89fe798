#pragma once

#include "core/study/study.h"

namespace lw {

/// A result explained with its own numbers, as a student would write it out.

struct Prose {
    std::string text;
};

struct Equation {
    std::string text;
};

/// The first row is the heading.
struct Figures {
    std::vector<std::vector<std::string>> rows;
};

struct DerivationStep {
    std::string title;
    std::vector<std::variant<Prose, Equation, Figures>> parts{};

    void say(std::string text);
};

/// From the task to the linkage: the equations, their matrix and its condition, and the roots.
std::vector<DerivationStep> design_derivation(const Study& study);

} // namespace lw
