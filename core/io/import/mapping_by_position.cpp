#include "core/io/import/mapping_by_position.h"

#include "core/io/import/ambiguous_table.h"
#include "core/io/import/column_values.h"
#include "core/math/geometry/angles.h"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

namespace lw {
namespace {

bool hold_a_direction(const Table& table, std::size_t cosine, std::size_t sine) {
    const std::vector<double> c = rough_values(table, cosine);
    const std::vector<double> s = rough_values(table, sine);
    return c.size() != s.size() || std::equal(c.begin(), c.end(), s.begin(), [](double a, double b) {
               return std::abs(std::hypot(a, b) - 1) < direction_tolerance;
           });
}

/// Whether the numbers only rise or only fall, as a time does, or a dial that may pass its zero.
bool runs_one_way(const Table& table, std::size_t column) {
    std::vector<double> values = rough_values(table, column);
    if (is_monotone(values)) {
        return !is_constant(table, column);
    }
    for (std::size_t i = 1; i < values.size(); ++i) {
        values[i] = degrees(wrap_near(radians(values[i]), radians(values[i - 1])));
    }
    return is_monotone(values);
}

/// A path's third column is its timing, or else its z.
Role third_of_a_path(const Table& table, std::span<const std::size_t> used, const std::string& place) {
    constexpr std::size_t enough_to_tell = 8; // rows; the inputs of a few points may well go to and fro
    if (table.rows.size() > 1 && is_constant(table, used[2])) {
        return Role::Z;
    }
    if (table.rows.size() < enough_to_tell || runs_one_way(table, used[2])) {
        return Role::Input;
    }
    if (runs_one_way(table, used[0])) {
        throw AmbiguousTable(place, tr("without a header, the columns could be t,x,y or x,y,z: add a header"),
                             AmbiguousTable::Choice::Columns);
    }
    return Role::Z;
}

std::string how_it_was_read(const Mapping& mapping) {
    std::vector<std::string_view> names;
    names.reserve(mapping.columns.size());
    for (const ColumnUse& column : mapping.columns) {
        names.push_back(role_name(column.role));
    }
    return tr("The table has no header, so the columns were read as {}.", fmt::join(names, ", "));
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

TableKind likely_kind(const Table& table, std::span<const std::size_t> used, bool numbered,
                      const std::string& place) {
    if (table.bracketed && used.size() == 2) {
        return TableKind::Path;
    }

    if (used.size() == 2 || (used.size() == 3 && numbered)) {
        throw AmbiguousTable(
            place,
            tr("without a header, {} columns could be more than one kind of task: add a header "
               "such as x,y,angle or input,output or x,y",
               used.size()),
            AmbiguousTable::Choice::Kind);
    }
    return TableKind::PlanarMotion;
}

} // namespace

Mapping map_by_position(const Table& table, std::optional<TableKind> kind) {
    std::vector<std::size_t> used = columns_of_numbers(table);
    const std::string place = tr("line {}", table.rows.front().line);
    if (kind && is_in_space(*kind)) {
        throw InputError(
            place,
            tr("without a header, it is unclear how the rotations are written: name the columns, such as "
               "ax,ay,az,angle or qw,qx,qy,qz or yaw,pitch,roll, after x,y,z for poses in space"));
    }
    const bool numbered = used.size() > 2 && counts_rows(table, used[0]);
    const bool directed = used.size() >= 4 && hold_a_direction(table, used[used.size() - 2], used.back());
    Mapping mapping{kind ? *kind : likely_kind(table, used, numbered, place),
                    std::vector<ColumnUse>(table.columns)};
    const bool poses = mapping.kind == TableKind::PlanarMotion;
    const std::size_t needed = directed && mapping.kind != TableKind::Function ? 4 : 2 + (poses ? 1 : 0);
    // In 0,0,0 / 1,4,0 / 2,5,0 the first column is x, and the last is z.
    const bool ends_in_z = mapping.kind == TableKind::Path && used.size() == 3 && is_constant(table, used[2]);
    if (numbered && used.size() > needed && !ends_in_z) {
        mapping.columns[used[0]].role = Role::RowNumber;
        used.erase(used.begin());
    }
    if (used.size() < needed || used.size() > std::max<std::size_t>(needed, 3)) {
        throw AmbiguousTable(
            place,
            tr("without a header, it is unclear what {} columns of numbers mean for a {} task: name "
               "them in a header such as {}",
               used.size(), kind_name(mapping.kind),
               poses ? tr("x,y,angle or x,y,cos,sin") : tr("x,y or input,output")),
            AmbiguousTable::Choice::Columns);
    }
    std::vector roles{Role::X, Role::Y, Role::Angle};
    if (mapping.kind == TableKind::Function) {
        roles = {Role::Input, Role::Output, Role::Slide};
    } else if (needed == 4) {
        roles = {Role::X, Role::Y, Role::Cos, Role::Sin};
    } else if (!poses && used.size() == 3) {
        roles.back() = third_of_a_path(table, used, place);
    }
    for (std::size_t i = 0; i < used.size(); ++i) {
        mapping.columns[used[i]].role = roles[i];
    }
    if (!kind || (!poses && table.columns == 3)) {
        mapping.notes.push_back(how_it_was_read(mapping));
    }
    if (!kind && poses && used.size() == 3 && is_constant(table, used[2])) {
        mapping.notes.push_back(
            tr("Every angle is the same. If that column is a z, read the table as a path instead."));
    }
    return mapping;
}

} // namespace lw
