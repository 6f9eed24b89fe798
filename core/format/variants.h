#pragma once

#include "core/format/json.h"

#include <variant>

namespace lw {

/// The blank alternative of a variant whose name a field gives.
template <class Variant>
Variant blank_named(const Field& name, const auto& name_of) {
    return [&]<class... Types>(const std::variant<Types...>* /*variant*/) {
        return std::array{Variant(Types{})...}[name.one_of({name_of(Types{})...})];
    }(static_cast<const Variant*>(nullptr));
}

} // namespace lw
