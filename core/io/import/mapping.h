#pragma once

#include "core/drawing/drawing.h"
#include "core/io/import/heading.h"
#include "core/io/import/table.h"

#include <array>

namespace lw {

enum class TableKind { PlanarMotion, Function, Path, SphericalMotion, SpatialMotion };

constexpr bool is_in_space(TableKind kind) {
    return kind == TableKind::SphericalMotion || kind == TableKind::SpatialMotion;
}

inline constexpr std::array all_table_kinds{TableKind::PlanarMotion, TableKind::Function, TableKind::Path,
                                            TableKind::SphericalMotion, TableKind::SpatialMotion};

/// The `kind` of the task that it becomes.
std::string_view kind_name(TableKind kind);

/// How far the length of a (cos, sin) may be from 1. It admits two decimal places.
inline constexpr double direction_tolerance = 0.02;

struct ColumnUse {
    Role role = Role::Unused;
    Measure measure{};
};

/// What a table's columns mean.
struct Mapping {
    TableKind kind = TableKind::PlanarMotion;
    std::vector<ColumnUse> columns{};
    std::vector<std::string> notes{}; ///< What was assumed or left out.

    std::optional<std::size_t> column_of(Role role) const;
};

/// From the header, or without one from the numbers. Throws InputError where that leaves a real doubt.
Mapping guess_mapping(const Table& table, std::optional<TableKind> kind);

/// What the user says that one column holds.
struct ColumnChoice {
    Role role = Role::Unused;
    std::string column; ///< Its heading, or its number from 1.
};

/// Uses these columns alone. Throws InputError if the table lacks one.
Mapping chosen_mapping(const Table& table, std::optional<TableKind> kind,
                       std::span<const ColumnChoice> choices);

/// The roles that a kind of task has a use for.
std::vector<Role> roles_of(TableKind kind);

/// From the numbers that can be read only one way. Throws InputError if there are none and it matters.
DecimalMark guess_decimal_mark(const Table& table, const Mapping& mapping);

} // namespace lw
