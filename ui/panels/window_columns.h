#pragma once

#include <QSplitter>

namespace lw {

/// The window's columns: the task, the canvas, the linkages, and the derivation when it is shown.
///
/// The widths follow from those that the designer dragged, and are never read back from a column that
/// something else has hidden.
class WindowColumns : public QSplitter {
    Q_OBJECT

public:
    WindowColumns(QWidget* task, QWidget* canvas, QWidget* linkages, QWidget* derivation);

    /// In a narrow window the list of linkages folds away to make room.
    void show_derivation(bool shown);
    void load_widths();
    void save_widths() const;
    void reset_widths();

    /// The list of linkages can fold away for the derivation, so the window need not grow to hold both.
    QSize minimumSizeHint() const override;

protected:
    bool event(QEvent* event) override;
    bool eventFilter(QObject* column, QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    struct Widths {
        int task = 272;
        int linkages = 316;
        int derivation = 540;
    };

    void take_dragged_widths();
    void apply_widths();

    Widths widths_;
    bool rearranged_ = false;   ///< A column has been shown or hidden since the last layout.
    bool folded_ = false;       ///< The list of linkages has made room for the derivation.
    bool dragged_open_ = false; ///< The designer has unfolded it again.
};

} // namespace lw
