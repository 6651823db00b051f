package pauta.launcher;

import java.awt.Component;
import java.awt.Container;
import java.awt.Image;
import java.awt.event.WindowListener;
import javax.swing.JMenuBar;

/** Takes the place of Swing's windows and message boxes, and shows nothing. */
public class NoWindow extends Container {
  private static final long serialVersionUID = 1;

  public NoWindow() {}

  public NoWindow(String title) {}

  public static void showMessageDialog(Component parent, Object message) {
    System.out.println(message);
  }

  public static void showMessageDialog(Component parent, Object message, String title, int kind) {
    showMessageDialog(parent, message);
  }

  public Container getContentPane() {
    return new Container();
  }

  public void setTitle(String title) {}

  public void setDefaultCloseOperation(int operation) {}

  public void setResizable(boolean resizable) {}

  public void setExtendedState(int state) {}

  public void setModal(boolean modal) {}

  public void setAlwaysOnTop(boolean onTop) {}

  public void setLocationRelativeTo(Component other) {}

  public void setLocationByPlatform(boolean byPlatform) {}

  public void setContentPane(Container pane) {}

  public void setJMenuBar(JMenuBar bar) {}

  public void setIconImage(Image image) {}

  public void addWindowListener(WindowListener listener) {}

  public void pack() {}

  public void toFront() {}

  public void dispose() {}
}
