import type { ReactNode } from "react";
import { Redirect, Route, Switch } from "wouter";
import { Frame, NotFound } from "./shell";

export function App(): ReactNode {
  return (
    <Frame>
      <Switch>
        <Route path="/">
          <Redirect to="/inbox" replace />
        </Route>
        <Route component={NotFound} />
      </Switch>
    </Frame>
  );
}
