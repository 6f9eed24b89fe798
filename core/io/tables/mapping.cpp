#include "core/io/tables/mapping.h"

#include "core/io/errors.h"
#include "core/io/tables/ambiguous_table.h"
#include "core/model/task.h"
#include "core/text/tr.h"

#include <fmt/format.h>

#include <algorithm>

namespace lw {
namespace {

/// For telling what a column is, before the decimal mark is known.
std::optional<double> rough_value(std::string_view cell) {
    const std::optional<Reading> reading =
        read_cell(cell, cell.find('.') == std::string_view::npos ? DecimalMark::Comma : DecimalMark::Point);
    return reading ? std::optional(reading->value) : std::nullopt;
}

bool holds_numbers(const Table& table, std::size_t column) {
    return std::any_of(table.rows.begin(), table.rows.end(),
                       [&](const Row& row) { return is_number(table.cell(row, column)); });
}

/// 1, 2, 3 … or 0, 1, 2 …
bool counts_rows(const Table& table, std::size_t column) {
    const std::size_t first = table.cell(table.rows.front(), column).starts_with('0') ? 0 : 1;
    for (std::size_t i = 0; i < table.rows.size(); ++i) {
        const std::string_view cell = table.cell(table.rows[i], column);
        if (cell != std::to_string(first + i) && cell != std::to_string(first + i) + ".") {
            return false;
        }
    }
    return true;
}

bool hold_a_direction(const Table& table, std::size_t cosine, std::size_t sine) {
    return std::all_of(table.rows.begin(), table.rows.end(), [&](const Row& row) {
        const std::optional<double> c = rough_value(table.cell(row, cosine));
        const std::optional<double> s = rough_value(table.cell(row, sine));
        return !c || !s || std::abs(std::hypot(*c, *s) - 1) < direction_tolerance;
    });
}

/// About the origin, to within two decimal places.
bool lies_on_a_sphere(const Table& table, const Mapping& mapping) {
    Interval radii;
    for (const Row& row : table.rows) {
        const auto cell = [&](Role role) {
            return mapping.column_of(role)
                       ? rough_value(table.cell(row, *mapping.column_of(role))).value_or(0)
                       : 0;
        };
        radii.include(norm(Vec3{cell(Role::X), cell(Role::Y), cell(Role::Z)}));
    }
    return radii.length() < direction_tolerance * radii.low;
}

void assign(Mapping& mapping, std::span<const std::size_t> columns, std::initializer_list<Role> roles) {
    for (std::size_t i = 0; i < std::min(columns.size(), roles.size()); ++i) {
        mapping.columns[columns[i]].role = roles.begin()[i];
    }
}

std::string how_it_was_read(const Mapping& mapping) {
    std::vector<std::string_view> names;
    names.reserve(mapping.columns.size());
    for (const ColumnUse& column : mapping.columns) {
        names.push_back(role_name(column.role));
    }
    return tr("No header names the columns, so they were read as {}.", fmt::join(names, ", "));
}

std::vector<std::size_t> columns_of_numbers(const Table& table) {
    std::vector<std::size_t> used;
    for (std::size_t column = 0; column < table.columns; ++column) {
        if (holds_numbers(table, column)) {
            used.push_back(column);
        }
    }
    return used;
}

Mapping map_by_position(const Table& table, std::optional<TableKind> kind) {
    std::vector<std::size_t> used = columns_of_numbers(table);
    const std::string place =
        tr("line {}", table.headings.empty() ? table.rows.front().line : table.header_line);
    const std::string no_header =
        table.headings.empty() ? tr("without a header") : tr("as the header's names are unknown");
    if (kind && is_in_space(*kind)) {
        throw InputError(place,
                         tr("{}, it is unclear how the rotations are written: name the columns, such as "
                            "ax,ay,az,angle or qw,qx,qy,qz or yaw,pitch,roll, after x,y,z for poses in space",
                            no_header));
    }
    const bool numbered = used.size() > 2 && counts_rows(table, used[0]);
    const bool directed = used.size() >= 4 && hold_a_direction(table, used[used.size() - 2], used.back());
    if (!kind && !directed &&
        (used.size() == 2 || !table.headings.empty() || (used.size() == 3 && numbered))) {
        throw AmbiguousTable(place,
                             tr("{}, {} columns could be more than one kind of task: add a header such as "
                                "x,y,angle or input,output or x,y",
                                no_header, used.size()),
                             AmbiguousTable::Choice::Kind);
    }
    Mapping mapping{kind.value_or(TableKind::PlanarMotion), std::vector<ColumnUse>(table.columns)};
    const bool poses = mapping.kind == TableKind::PlanarMotion;
    const std::size_t needed = directed && mapping.kind != TableKind::Function ? 4 : 2 + (poses ? 1 : 0);
    if (numbered && used.size() > needed) {
        mapping.columns[used[0]].role = Role::RowNumber;
        used.erase(used.begin());
    }
    if (used.size() < needed || used.size() > std::max<std::size_t>(needed, 3)) {
        throw InputError(place, tr("{}, it is unclear what {} columns of numbers mean for a {} task: name "
                                   "them in a header such as {}",
                                   no_header, used.size(), kind_name(mapping.kind),
                                   poses ? tr("x,y,angle or x,y,cos,sin") : tr("x,y or input,output")));
    }
    if (mapping.kind == TableKind::Function) {
        assign(mapping, used, {Role::Input, Role::Output, Role::Slide});
    } else if (needed == 4) {
        assign(mapping, used, {Role::X, Role::Y, Role::Cos, Role::Sin});
    } else {
        assign(mapping, used, {Role::X, Role::Y, poses ? Role::Angle : Role::Input});
    }
    if (!kind || (!poses && table.columns == 3)) {
        mapping.notes.push_back(how_it_was_read(mapping));
    }
    return mapping;
}

TableKind kind_from_roles(const Table& table, const Mapping& mapping) {
    const auto has = [&](Role role) { return mapping.column_of(role).has_value(); };
    if ((has(Role::AxisX) && has(Role::AxisZ) && has(Role::Angle)) ||
        (has(Role::QuaternionX) && has(Role::QuaternionZ)) || (has(Role::Pitch) && has(Role::Roll)) ||
        (has(Role::Euler1) && has(Role::Euler3))) {
        return has(Role::X) ? TableKind::SpatialMotion : TableKind::SphericalMotion;
    }
    if (!has(Role::X) && !has(Role::Y)) {
        return TableKind::Function;
    }
    if (has(Role::Angle) || has(Role::Cos) || has(Role::Sin)) {
        return TableKind::PlanarMotion;
    }
    for (std::size_t column = 0; column < table.columns; ++column) {
        const Role role = mapping.columns[column].role;
        if ((role == Role::Unused || role == Role::Output || is_of_an_attitude(role)) &&
            holds_numbers(table, column) && !counts_rows(table, column)) {
            throw AmbiguousTable(
                table.place(table.header_line, column),
                tr("this name is unknown, so the rows could be poses or points of a path: call it angle"),
                AmbiguousTable::Choice::Kind);
        }
    }
    return TableKind::Path;
}

/// Gives a role to the column that has another, if no column has it yet.
void stand_in(Mapping& mapping, Role wanted, Role other) {
    if (const std::optional<std::size_t> column = mapping.column_of(other);
        column && !mapping.column_of(wanted)) {
        mapping.columns[*column].role = wanted;
    }
}

Mapping map_by_name(const Table& table, std::optional<TableKind> kind) {
    Mapping mapping{.columns = std::vector<ColumnUse>(table.columns)};
    std::vector<std::size_t> unnamed;
    for (std::size_t column = 0; column < table.headings.size(); ++column) {
        const Heading heading = read_heading(table.headings[column]);
        if (is_derivative(heading.role) && !heading.unknown_unit.empty()) {
            throw InputError(table.place(table.header_line, column),
                             tr("a rate is a derivative by the input angle, not by time: divide it by the "
                                "input's speed, and an acceleration by its square"));
        }
        if ((dimension_of(heading.role) != Dimension::None || heading.role == Role::Cos ||
             heading.role == Role::Sin) &&
            !heading.unknown_unit.empty()) {
            throw InputError(
                table.place(table.header_line, column),
                tr("{} is no known unit: use mm, cm, m, in, deg or rad", quoted_cell(heading.unknown_unit)));
        }
        mapping.columns[column] = {heading.role, heading.measure};
        if ((heading.role == Role::Unused || is_of_an_attitude(heading.role)) &&
            holds_numbers(table, column) && !counts_rows(table, column)) {
            unnamed.push_back(column);
        }
    }
    mapping.kind = kind ? *kind : kind_from_roles(table, mapping);
    if (is_in_space(mapping.kind) && mapping.column_of(Role::Pitch)) {
        stand_in(mapping, Role::Yaw, Role::Angle);
    } else if (is_in_space(mapping.kind) && mapping.column_of(Role::QuaternionX)) {
        stand_in(mapping, Role::QuaternionW, Role::Weight);
    } else if (mapping.kind == TableKind::Function) {
        stand_in(mapping, Role::Input, Role::X);
        stand_in(mapping, Role::Output, Role::Y);
        if (mapping.column_of(Role::Input)) {
            stand_in(mapping, Role::Output, Role::Angle); // ψ and φ
        }
        stand_in(mapping, Role::Input, Role::Angle);
    } else if (mapping.kind == TableKind::PlanarMotion && unnamed.size() == 1 &&
               !mapping.column_of(Role::Angle) && !mapping.column_of(Role::Cos)) {
        mapping.columns[unnamed[0]].role = Role::Angle;
        mapping.notes.push_back(tr("Column {} was read as the angle.", unnamed[0] + 1));
    }
    return mapping;
}

} // namespace

std::string_view kind_name(TableKind kind) {
    constexpr std::array names{PlanarMotionTask::kind, FunctionTask::kind, PathTask::kind,
                               SphericalMotionTask::kind, SpatialMotionTask::kind};
    return names[static_cast<std::size_t>(kind)];
}

std::optional<std::size_t> Mapping::column_of(Role role) const {
    const auto found = std::find_if(columns.begin(), columns.end(),
                                    [&](const ColumnUse& column) { return column.role == role; });
    return found == columns.end() ? std::nullopt : std::optional<std::size_t>(found - columns.begin());
}

std::vector<Role> roles_of(TableKind kind) {
    if (kind == TableKind::Function) {
        return {Role::Input, Role::Output, Role::Slide, Role::Rate, Role::Acceleration, Role::Weight};
    }
    if (is_in_space(kind)) {
        std::vector roles{Role::X, Role::Y, Role::Z, Role::Angle};
        roles.erase(roles.begin(), roles.begin() + (kind == TableKind::SphericalMotion ? 3 : 0));
        for (auto role = static_cast<int>(Role::Weight); role <= static_cast<int>(Role::Euler3); ++role) {
            roles.push_back(static_cast<Role>(role));
        }
        return roles;
    }
    if (kind == TableKind::Path) {
        return {Role::X, Role::Y, Role::Z, Role::Input, Role::Weight};
    }
    return {Role::X, Role::Y, Role::Angle, Role::Cos, Role::Sin, Role::Weight};
}

Mapping guess_mapping(const Table& table, std::optional<TableKind> kind) {
    const bool named = std::any_of(table.headings.begin(), table.headings.end(), [](const std::string& text) {
        return is_of_a_task(read_heading(text).role);
    });
    Mapping mapping = named ? map_by_name(table, kind) : map_by_position(table, kind);
    const std::vector<Role> roles = roles_of(mapping.kind);
    for (std::size_t column = 0; column < table.columns; ++column) {
        ColumnUse& use = mapping.columns[column];
        if (!named && column < table.headings.size()) {
            use.measure = read_heading(table.headings[column]).measure;
        }
        const auto is_zero = [&](const Row& row) {
            return rough_value(table.cell(row, column)).value_or(0) == 0;
        };
        const bool has_height =
            use.role == Role::Z && !std::all_of(table.rows.begin(), table.rows.end(), is_zero);
        if (has_height && !is_in_space(mapping.kind) &&
            (mapping.kind != TableKind::Path || !lies_on_a_sphere(table, mapping))) {
            throw InputError(table.place(table.header_line, column),
                             tr("a planar task has no z: remove the column or make it zero, or for poses in "
                                "space add their rotations, such as qw,qx,qy,qz. The points of a spherical "
                                "path must be equally far from the origin"));
        }
        const bool wanted = std::find(roles.begin(), roles.end(), use.role) != roles.end();
        if (!wanted && use.role != Role::RowNumber && use.role != Role::Z && holds_numbers(table, column) &&
            !counts_rows(table, column)) {
            mapping.notes.push_back(tr("Column {} was not used.", column + 1));
        }
        use.role = wanted && (use.role != Role::Z || has_height || is_in_space(mapping.kind)) ? use.role
                                                                                              : Role::Unused;
    }
    return mapping;
}

DecimalMark guess_decimal_mark(const Table& table, const Mapping& mapping) {
    std::ptrdiff_t points_ahead = 0;
    bool any_evidence = false;
    const Row* doubtful_row = nullptr;
    std::size_t doubtful_column = 0;
    for (const Row& row : table.rows) {
        for (std::size_t column = 0; column < row.cells.size(); ++column) {
            const std::string& cell = row.cells[column];
            if (mapping.columns[column].role == Role::Unused ||
                cell.find_first_of(".,") == std::string::npos) {
                continue;
            }
            const bool by_point = read_cell(cell, DecimalMark::Point).has_value();
            const bool by_comma = read_cell(cell, DecimalMark::Comma).has_value();
            points_ahead += static_cast<int>(by_point) - static_cast<int>(by_comma);
            any_evidence = any_evidence || by_point != by_comma;
            // Semicolons are chosen where the comma is the decimal mark; elsewhere the point is the usual
            // one.
            const char unusual = table.separator == ';' ? '.' : ',';
            if (by_point && by_comma && doubtful_row == nullptr && cell.find(unusual) != std::string::npos) {
                doubtful_row = &row;
                doubtful_column = column;
            }
        }
    }
    if (any_evidence) {
        return points_ahead >= 0 ? DecimalMark::Point : DecimalMark::Comma;
    }
    if (doubtful_row != nullptr) {
        throw AmbiguousTable(table.place(doubtful_row->line, doubtful_column),
                             tr("the mark in {} could be a decimal mark or a separator of thousands",
                                quoted_cell(doubtful_row->cells[doubtful_column])),
                             AmbiguousTable::Choice::DecimalMark);
    }
    return table.separator == ';' ? DecimalMark::Comma : DecimalMark::Point;
}

} // namespace lw
