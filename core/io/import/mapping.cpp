#include "core/io/import/mapping.h"

#include "core/io/import/ambiguous_table.h"
#include "core/io/import/column_values.h"
#include "core/io/import/mapping_by_position.h"
#include "core/tasks/function/function_task.h"
#include "core/tasks/motion/space/space_task.h"
#include "core/tasks/path/path_task.h"
#include "core/text/text.h"

#include <fmt/ranges.h>

#include <algorithm>

namespace lw {
namespace {

/// The columns of one point that a tracker followed.
struct TrackedPoint {
    std::string name;
    std::size_t x = 0;
    std::size_t y = 0;
    std::optional<std::size_t> z{};
};

std::vector<TrackedPoint> tracked_points(std::vector<Heading> headings) {
    const auto take = [&](Role role, const std::string& name) -> std::optional<std::size_t> {
        const auto found = std::find_if(headings.begin(), headings.end(), [&](const Heading& heading) {
            return heading.role == role && heading.point == name;
        });
        if (found == headings.end()) {
            return std::nullopt;
        }
        found->role = Role::Unused;
        return found - headings.begin();
    };
    std::vector<TrackedPoint> points;
    for (std::size_t x = 0; x < headings.size(); ++x) {
        const std::string name = headings[x].point;
        if (const std::optional<std::size_t> y =
                headings[x].role == Role::X ? take(Role::Y, name) : std::nullopt) {
            points.push_back({name, x, *y, take(Role::Z, name)});
        }
    }
    return points;
}

/// Of several points, two give poses, and one that is called plainly x and y comes before the others.
void choose_points(const Table& table, const std::vector<TrackedPoint>& points, std::optional<TableKind> kind,
                   Mapping& mapping) {
    const auto is_plain = [](const TrackedPoint& point) { return point.name.empty(); };
    const bool poses = points.size() == 2 &&
                       kind.value_or(TableKind::PlanarMotion) == TableKind::PlanarMotion &&
                       !mapping.column_of(Role::Angle) && !mapping.column_of(Role::Cos);
    if (!poses && std::count_if(points.begin(), points.end(), is_plain) != 1) {
        throw AmbiguousTable(table.place(table.header_line, points[1].x),
                             tr("the table has {} points in each row, but a path needs one, and poses need "
                                "two on the same body: remove the others",
                                points.size()),
                             AmbiguousTable::Choice::Columns);
    }
    const auto first = poses ? points.begin() : std::find_if(points.begin(), points.end(), is_plain);
    for (const TrackedPoint& point : points) {
        if (&point != &*first) {
            mapping.columns[point.z.value_or(point.x)].role = Role::Derived;
            mapping.columns[point.x].role = poses ? Role::SecondX : Role::Derived;
            mapping.columns[point.y].role = poses ? Role::SecondY : Role::Derived;
        }
    }
}

TableKind kind_from_roles(const Mapping& mapping) {
    const auto has = [&](Role role) { return mapping.column_of(role).has_value(); };
    if ((has(Role::AxisX) && has(Role::AxisZ) && has(Role::Angle)) ||
        (has(Role::QuaternionX) && has(Role::QuaternionZ)) || (has(Role::Pitch) && has(Role::Roll)) ||
        (has(Role::Euler1) && has(Role::Euler3))) {
        return has(Role::X) ? TableKind::SpatialMotion : TableKind::SphericalMotion;
    }
    if (!has(Role::X) && !has(Role::Y)) {
        return TableKind::Function;
    }
    return has(Role::Angle) || has(Role::Cos) || has(Role::Sin) || has(Role::SecondX)
               ? TableKind::PlanarMotion
               : TableKind::Path;
}

/// Gives a role to the column that has another, if no column has it yet.
void stand_in(Mapping& mapping, Role wanted, Role other) {
    if (const std::optional<std::size_t> column = mapping.column_of(other);
        column && !mapping.column_of(wanted)) {
        mapping.columns[*column].role = wanted;
    }
}

void check_unit(const Table& table, std::size_t column, Role role, const Heading& heading) {
    if (heading.unknown_unit.empty()) {
        return;
    }
    if (is_derivative(role)) {
        throw InputError(table.place(table.header_line, column),
                         tr("a rate must be a derivative with respect to the input angle, not time: divide a "
                            "rate by the input speed, and an acceleration by the square of that speed"));
    }
    if (dimension_of(role) != Dimension::None || role == Role::Cos || role == Role::Sin) {
        throw InputError(table.place(table.header_line, column),
                         tr("{} is not a known unit: use mm, cm, m, in, px, deg or rad",
                            quoted_cell(heading.unknown_unit)));
    }
}

/// The columns of numbers that could be a body's angle under a name that is not known.
std::vector<std::size_t> unknown_columns(const Table& table, const Mapping& mapping) {
    std::vector<std::size_t> unknown;
    for (std::size_t column = 0; column < table.headings.size(); ++column) {
        const Role role = mapping.columns[column].role;
        if ((role == Role::Unused || role == Role::Output || is_of_an_attitude(role)) &&
            holds_numbers(table, column) && !counts_rows(table, column)) {
            unknown.push_back(column);
        }
    }
    return unknown;
}

/// The first column of times in numbers, or else of frames.
void choose_clock(const Table& table, Mapping& mapping) {
    bool found = false;
    for (const Role role : {Role::Time, Role::Frame}) {
        for (std::size_t column = 0; column < table.columns; ++column) {
            if (Role& own = mapping.columns[column].role; own == role) {
                const bool serves = !found && rough_values(table, column).size() == table.rows.size();
                own = serves ? Role::Time : Role::RowNumber;
                found = found || serves;
            }
        }
    }
}

Mapping map_by_name(const Table& table, const std::vector<Heading>& headings, std::optional<TableKind> kind) {
    Mapping mapping{.columns = std::vector<ColumnUse>(table.columns)};
    for (std::size_t column = 0; column < headings.size(); ++column) {
        mapping.columns[column] = {headings[column].role, headings[column].measure};
    }
    if (const std::vector<TrackedPoint> points = tracked_points(headings); points.size() > 1) {
        choose_points(table, points, kind, mapping);
    }
    choose_clock(table, mapping);
    std::vector<std::size_t> unnamed = unknown_columns(table, mapping);
    mapping.kind = kind ? *kind : kind_from_roles(mapping);
    if (!kind && mapping.kind == TableKind::Path && !unnamed.empty()) {
        throw AmbiguousTable(table.place(table.header_line, unnamed[0]),
                             tr("this column name is unknown, so the rows could be poses or points of a "
                                "path: for poses, rename the column to angle"),
                             AmbiguousTable::Choice::Kind);
    }
    if (const std::optional<std::size_t> time = mapping.column_of(Role::Time);
        unnamed.empty() && time > mapping.column_of(Role::Y) && time &&
        lowered(table.headings[*time]) == "t") {
        unnamed.push_back(*time); // after x and y, t may be short for theta
    }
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
               !mapping.column_of(Role::Angle) && !mapping.column_of(Role::Cos) &&
               !mapping.column_of(Role::SecondX)) {
        mapping.columns[unnamed[0]].role = Role::Angle;
        mapping.notes.push_back(tr("Column {} was read as the angle.", unnamed[0] + 1));
    }
    return mapping;
}

/// Takes the roles that the kind of task has no use for off their columns, and says so.
void drop_unused(const Table& table, Mapping& mapping) {
    const std::vector<Role> roles = roles_of(mapping.kind);
    std::vector<std::size_t> left_out;
    for (std::size_t column = 0; column < table.columns; ++column) {
        Role& role = mapping.columns[column].role;
        if (std::find(roles.begin(), roles.end(), role) != roles.end()) {
            continue;
        }
        if (role == Role::Z && !is_in_space(mapping.kind) && !is_constant(table, column)) {
            throw InputError(
                table.place(table.header_line, column),
                tr("a planar task has no z: remove the column or make it constant, or for poses in "
                   "space add their rotations, such as qw,qx,qy,qz"));
        }
        const std::vector<double> values = role == Role::RowNumber || role == Role::Time
                                               ? std::vector<double>{}
                                               : rough_values(table, column);
        if (!values.empty() && !counts_rows(table, column) && (role != Role::Z || values.front() != 0)) {
            left_out.push_back(column + 1);
        }
        role = Role::Unused;
    }
    if (!left_out.empty()) {
        mapping.notes.push_back(tr_n("Column {1} was not used.", "Columns {1} were not used.",
                                     left_out.size(), fmt::join(left_out, ", ")));
    }
}

} // namespace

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
        return {Role::X, Role::Y, Role::Z, Role::Time, Role::Input, Role::Weight};
    }
    return {Role::X, Role::Y, Role::Angle, Role::Cos, Role::Sin, Role::SecondX, Role::SecondY, Role::Weight};
}

Mapping guess_mapping(const Table& table, std::optional<TableKind> kind) {
    const std::vector<Heading> headings = read_headings(table.headings);
    if (!headings.empty() && std::none_of(headings.begin(), headings.end(), [](const Heading& heading) {
            return is_of_a_task(heading.role);
        })) {
        throw AmbiguousTable(tr("line {}", table.header_line),
                             tr("the header's names do not say what the columns hold: rename them, such as "
                                "x,y,angle or input,output or x,y"),
                             AmbiguousTable::Choice::Columns);
    }
    Mapping mapping = headings.empty() ? map_by_position(table, kind) : map_by_name(table, headings, kind);
    drop_unused(table, mapping);
    for (std::size_t column = 0; column < headings.size(); ++column) {
        check_unit(table, column, mapping.columns[column].role, headings[column]);
    }
    return mapping;
}

Mapping chosen_mapping(const Table& table, std::optional<TableKind> kind,
                       std::span<const ColumnChoice> choices) {
    const std::vector<Heading> headings = read_headings(table.headings);
    Mapping mapping{.columns = std::vector<ColumnUse>(table.columns)};
    for (const ColumnChoice& choice : choices) {
        std::size_t column = 0;
        while (column < table.columns && choice.column != std::to_string(column + 1) &&
               (column >= headings.size() || lowered(table.headings[column]) != lowered(choice.column))) {
            ++column;
        }
        if (column == table.columns || mapping.columns[column].role != Role::Unused) {
            throw InputError("--columns",
                             column < table.columns
                                 ? tr("column {} is given twice", column + 1)
                                 : tr("{} is neither a heading of the table nor a number from 1 to {}",
                                      quoted_cell(choice.column), table.columns));
        }
        mapping.columns[column] = {choice.role,
                                   column < headings.size() ? headings[column].measure : Measure{}};
    }
    mapping.kind = kind ? *kind : kind_from_roles(mapping);
    const std::vector<Role> roles = roles_of(mapping.kind);
    for (const ColumnChoice& choice : choices) {
        if (choice.role != Role::Time && std::find(roles.begin(), roles.end(), choice.role) == roles.end()) {
            throw InputError("--columns", tr("a {} task does not use the {}", kind_name(mapping.kind),
                                             role_name(choice.role)));
        }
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
