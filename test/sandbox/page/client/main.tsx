import "slack-blocks-to-jsx/dist/style.css";
import "./workspace.css";
import "./blocks.css";
import { createRoot } from "react-dom/client";
import { Workspace } from "./workspace.tsx";

createRoot(document.getElementById("root")!).render(<Workspace />);
