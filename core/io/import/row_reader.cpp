#include "core/io/import/row_reader.h"

#include "core/dynamics/forces.h"
#include "core/format/limits.h"
#include "core/io/import/ambiguous_table.h"
#include "core/math/geometry/angles.h"
#include "core/text/text.h"

namespace lw {

RowReader::RowReader(const Table& table, Mapping mapping, const TableOptions& options)
    : table_(table), mapping_(std::move(mapping)),
      mark_(options.decimal ? *options.decimal : guess_decimal_mark(table, mapping_)), unit_(options.unit) {
    // A unit that only a column's cells state holds for the whole column.
    for (std::size_t column = table.columns; column-- > 0;) {
        ColumnUse& use = mapping_.columns[column];
        if (use.role != Role::Unused && mapping_.column_of(use.role) != column) {
            throw InputError(header_place(column),
                             tr("an earlier column already holds the {}", role_name(use.role)));
        }
        for (auto row = table.rows.begin();
             row != table.rows.end() && use.measure == Measure{} && use.role != Role::Unused; ++row) {
            use.measure = read_cell(table.cell(*row, column), mark_).value_or(Reading{}).measure;
        }
        if (const auto* unit = std::get_if<Unit>(&use.measure);
            unit != nullptr && dimension_of(use.role) == Dimension::Length) {
            unit_ = *unit;
        }
    }
}

std::optional<double> RowReader::optional(const Row& row, Role role) const {
    const std::optional<std::size_t> column = mapping_.column_of(role);
    return column && !table_.cell(row, *column).empty() ? std::optional(read(row, *column)) : std::nullopt;
}

double RowReader::required(const Row& row, Role role) const {
    const std::optional<std::size_t> column = mapping_.column_of(role);
    if (!column) {
        throw InputError(tr("line {}", first_line()), tr("a {} task needs a column for the {}",
                                                         kind_name(mapping_.kind), role_name(role)));
    }
    return read(row, *column);
}

std::optional<double> RowReader::weight(const Row& row) const {
    const std::optional<double> value = optional(row, Role::Weight);
    if (value && *value < 0) {
        fail(row, mapping_.column_of(Role::Weight).value_or(0), tr("a weight cannot be negative"));
    }
    return value;
}

bool RowReader::in_pixels() const {
    return std::any_of(mapping_.columns.begin(), mapping_.columns.end(), [](const ColumnUse& use) {
        return dimension_of(use.role) == Dimension::Length && use.measure == Measure{OtherUnit::Pixel};
    });
}

Vec2 RowReader::span(const Row& row) const {
    return Vec2{required(row, Role::SecondX), required(row, Role::SecondY)} -
           Vec2{required(row, Role::X), required(row, Role::Y)};
}

double RowReader::body_angle(const Row& row) const {
    if (has(Role::SecondX) && !has(Role::Angle)) {
        return angle_of(span(row));
    }
    if (has(Role::Angle) || !(has(Role::Cos) || has(Role::Sin))) {
        return required(row, Role::Angle);
    }
    const Vec2 rotor{required(row, Role::Cos), required(row, Role::Sin)};
    if (std::abs(norm(rotor) - 1) > direction_tolerance) {
        fail(row, mapping_.column_of(Role::Cos).value_or(0),
             tr("cos and sin do not give a direction: the length of (cos, sin) is {:.3g}, not 1",
                norm(rotor)));
    }
    return angle_of(rotor);
}

Attitude RowReader::attitude(const Row& row, std::optional<EulerConvention> convention) const {
    const auto vector = [&](Role x, Role y, Role z) {
        return Vec3{required(row, x), required(row, y), required(row, z)};
    };
    const auto angles = [&](Role a, Role b, Role c) {
        return std::array{required(row, a), required(row, b), required(row, c)};
    };
    if (has(Role::Pitch) || has(Role::Roll)) {
        return EulerAngles{{}, angles(Role::Yaw, Role::Pitch, Role::Roll)};
    }
    if (has(Role::Euler1) && !convention) {
        throw AmbiguousTable(header_place(*mapping_.column_of(Role::Euler1)),
                             tr("the convention of the Euler angles is missing"),
                             AmbiguousTable::Choice::EulerConvention);
    }
    if (has(Role::Euler1)) {
        return EulerAngles{*convention, angles(Role::Euler1, Role::Euler2, Role::Euler3)};
    }
    const Role first = has(Role::QuaternionX) ? Role::QuaternionX : Role::AxisX;
    const Attitude given =
        first == Role::AxisX
            ? Attitude(AxisAngle{vector(first, Role::AxisY, Role::AxisZ), required(row, Role::Angle)})
            : Attitude(Quaternion{required(row, Role::QuaternionW),
                                  vector(first, Role::QuaternionY, Role::QuaternionZ)});
    if (!is_rotation(given)) {
        fail(row, *mapping_.column_of(first),
             first == Role::AxisX ? tr("the axis is zero: give the direction to turn about")
                                  : tr("the quaternion is zero: for no rotation, use qw = 1"));
    }
    return given;
}

void RowReader::check_shape(const Row& row) const {
    if (!table_.headings.empty() && row.cells.size() > table_.headings.size()) {
        throw InputError(
            tr("line {}", row.line),
            tr("the row has {} cells, but the header has only {}{}", row.cells.size(), table_.headings.size(),
               table_.separator == ',' ? ": " + tr("with decimal commas, separate the cells by semicolons")
                                       : ""));
    }
    if (const std::string first = lowered(row.cells.front());
        is_among(first.substr(0, first.find(':')), "total totals sum sums mean average avg")) {
        fail(row, 0, tr("this looks like a summary of the rows above: remove it, or start it with #"));
    }
}

bool RowReader::might_be_radians() const {
    double largest = 0;
    for (std::size_t column = 0; column < table_.columns; ++column) {
        const ColumnUse& use = mapping_.columns[column];
        if (dimension_of(use.role) == Dimension::Angle && use.measure == Measure{}) {
            for (const Row& row : table_.rows) {
                largest = std::max(
                    largest, std::abs(read_cell(table_.cell(row, column), mark_).value_or(Reading{}).value));
            }
        }
    }
    return largest > 0 && largest < 1.001 * full_turn;
}

std::string RowReader::place_of(const Row& row, Role role) const {
    return table_.place(row.line, mapping_.column_of(role).value_or(0));
}

std::size_t RowReader::first_line() const {
    return table_.headings.empty() ? table_.rows.front().line : table_.header_line;
}

void RowReader::fail(const Row& row, std::size_t column, const std::string& cause) const {
    throw InputError(table_.place(row.line, column), cause);
}

double RowReader::read(const Row& row, std::size_t column) const {
    const std::string_view cell = table_.cell(row, column);
    const std::optional<Reading> reading = read_cell(cell, mark_);
    if (!reading && is_number(cell)) {
        fail(row, column,
             mark_ == DecimalMark::Point
                 ? tr("{} does not use a decimal point, but the table is read with decimal points",
                      quoted_cell(cell))
                 : tr("{} does not use a decimal comma, but the table is read with decimal commas",
                      quoted_cell(cell)));
    }
    if (!reading) {
        fail(row, column,
             cell.empty() ? tr("the cell is empty") : tr("{} is not a number", quoted_cell(cell)));
    }
    const ColumnUse& use = mapping_.columns[column];
    const Measure measure = reading->measure == Measure{} ? use.measure : reading->measure;
    const Dimension dimension = dimension_of(use.role);
    double value = reading->value;
    if (const auto* unit = std::get_if<Unit>(&measure)) {
        if (dimension != Dimension::Length) {
            fail(row, column, tr("the {} cannot be in {}", role_name(use.role), symbol(*unit)));
        }
        value *= millimetres_in(*unit) / millimetres_in(unit_);
    } else if (const auto* other = std::get_if<OtherUnit>(&measure)) {
        if (*other == OtherUnit::Time ? use.role != Role::Time : dimension != Dimension::Length) {
            fail(row, column,
                 *other == OtherUnit::Time ? tr("the {} cannot be a time", role_name(use.role))
                                           : tr("the {} cannot be in pixels", role_name(use.role)));
        }
    } else if (dimension == Dimension::Length && measure != Measure{}) {
        fail(row, column, tr("the {} is a length, not an angle", role_name(use.role)));
    }
    const bool in_radians = measure == Measure{AngleUnit::Radian};
    if (std::abs(in_radians ? degrees(value) : value) > limits::largest_number) {
        fail(row, column, tr("{} is beyond the limit of ±{:g}", quoted_cell(cell), limits::largest_number));
    }
    return dimension == Dimension::Angle && !in_radians ? radians(value) : value;
}

} // namespace lw
