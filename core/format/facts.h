#pragma once

#include "core/format/numbers.h"

#include <vector>

namespace lw {

/// A named figure, as the window and the reports list it.
struct Fact {
    std::string name;
    std::string value;
};

/// Facts whose lengths share a unit and a number of decimals.
struct FactList {
    Unit unit;
    int decimals;
    std::vector<Fact> rows{};
    std::optional<std::size_t>
        places{}; ///< The first row on where the joints are. Such rows are listed last.

    void begin_places() { places = rows.size(); }

    void add(std::string name, std::string value) { rows.push_back({std::move(name), std::move(value)}); }
    std::string length(double value) const { return format_length(value, unit, decimals); }
};

} // namespace lw
