#pragma once

#include "core/drawing/sheet/paper.h"
#include "core/drawing/stage.h"
#include "core/format/unit.h"

namespace lw {

/// A table in a sheet's side column. The first cell of a row is its name; the others are set flush right.
struct SheetTable {
    std::string title;
    std::vector<std::vector<std::string>> rows; ///< The first is the header.
    bool is_of_task = false; ///< It is cut short before any that the machine is built from.
};

struct TitleBlock {
    std::string title;
    std::string subtitle;
    std::string remarks;
};

/// A sheet of paper laid over the model at a round scale: a border, a field for the drawing, and a side
/// column with tables and the title block. The model keeps its own coordinates, so a DXF of the sheet
/// measures true.
class SheetFrame {
public:
    /// At the largest round scale at which `subject` fits the field with room for its dimensions.
    /// The tables get more columns, as far as the paper allows, if one does not hold so many `lines`.
    SheetFrame(const Paper& paper, Unit unit, const Box& subject, std::size_t lines = 0);

    /// How many lines these tables take.
    static std::size_t lines_of(const std::vector<SheetTable>& tables);

    const View& view() const { return view_; }

    /// The part of the model that the field covers.
    Box field() const;

    /// If there is no room for all rows, the longest tables are cut short, and their last lines say by how
    /// many.
    void draw(Stage& stage, const TitleBlock& title, const std::vector<SheetTable>& tables) const;

private:
    /// From millimetres on the paper, counted from its lower left corner.
    Vec2 at(double x, double y) const;
    void write(Stage& stage, Vec2 place, const std::string& text, double size, Align align, Colour colour,
               bool bold = false) const;

    /// Returns the height of its upper edge.
    double draw_title_block(Stage& stage, const TitleBlock& title) const;
    void draw_table(Stage& stage, const SheetTable& table, Vec2 corner) const;

    Paper paper_;
    Unit unit_;
    Box field_;    ///< On the paper.
    double scale_; ///< Paper over reality.
    View view_;
};

} // namespace lw
