#pragma once

#include "core/fabrication/assembly.h"

#include <optional>
#include <string>
#include <vector>

namespace lw {

/// One line of a bill of materials. A size that says nothing about its kind of part is left out.
struct BillItem {
    std::string name;
    PartKind kind = PartKind::Plate;
    std::size_t quantity = 1;
    std::string layers{}; ///< "2", "0 to 3" for a pin, or "1 2" for two spacers.
    std::optional<double> length{};
    std::optional<double> width{};
    std::optional<double> thickness{};
    std::optional<double> diameter{};
};

/// The plates from back to front, and then each pin with its spacers.
std::vector<BillItem> bill_of(const Assembly& assembly);

} // namespace lw
