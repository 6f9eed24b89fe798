#pragma once

#include <QSplitter>

namespace lw {

/// The window's columns: the task, the canvas, the linkages, and the working when it is shown.
///
/// The widths follow from those that the designer dragged, and are never read back from a column that
/// something else has hidden.
class WindowColumns : public QSplitter {
    Q_OBJECT

public:
    WindowColumns(QWidget* task, QWidget* canvas, QWidget* linkages, QWidget* working);

    /// In a narrow window the list of linkages folds away to make room.
    void show_working(bool shown);
    void load_widths();
    void save_widths() const;
    void reset_widths();

protected:
    bool event(QEvent* event) override;
    bool eventFilter(QObject* column, QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    struct Widths {
        int task = 272;
        int linkages = 316;
        int working = 540;
    };

    void take_dragged_widths();
    void apply_widths();

    Widths widths_;
    bool rearranged_ = false;   ///< A column has been shown or hidden since the last layout.
    bool folded_ = false;       ///< The list of linkages has made room for the working.
    bool dragged_open_ = false; ///< The designer has unfolded it again.
};

} // namespace lw
