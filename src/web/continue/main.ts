import "./continue.css";
