#pragma once

#include "core/io/import/mapping.h"
#include "core/math/geometry/rotations.h"

namespace lw {

/// What the reader cannot tell from a table itself.
struct TableOptions {
    std::optional<TableKind> kind{};
    std::optional<DecimalMark> decimal{};
    Unit unit = Unit::Millimetre; ///< Where the table states none.
    std::optional<EulerConvention> euler{};
    std::vector<ColumnChoice> columns{}; ///< Empty leaves them to the header.
    bool timed = false;                  ///< A path's time is its timing.
    double sweep = pi;                   ///< Of the crank, along an open path that is so timed.
};

/// Reads cells by their role, as lengths in the design's unit and as angles in radians.
class RowReader {
public:
    RowReader(const Table& table, Mapping mapping, const TableOptions& options);
    Unit unit() const { return unit_; }
    bool has(Role role) const { return mapping_.column_of(role).has_value(); }

    /// Nothing if the table has no such column, or the cell is empty.
    std::optional<double> optional(const Row& row, Role role) const;
    double required(const Row& row, Role role) const;
    std::optional<double> weight(const Row& row) const;
    bool in_pixels() const;

    /// From the first tracked point to the second.
    Vec2 span(const Row& row) const;
    double body_angle(const Row& row) const;
    Attitude attitude(const Row& row, std::optional<EulerConvention> convention) const;
    void check_shape(const Row& row) const;

    /// Whether every angle without a unit is small enough to be in radians.
    bool might_be_radians() const;
    std::string place_of(const Row& row, Role role) const;

private:
    std::size_t first_line() const;
    std::string header_place(std::size_t column) const { return table_.place(first_line(), column); }

    [[noreturn]] void fail(const Row& row, std::size_t column, const std::string& cause) const;
    double read(const Row& row, std::size_t column) const;

    const Table& table_;
    Mapping mapping_;
    DecimalMark mark_;
    Unit unit_;
};

} // namespace lw
