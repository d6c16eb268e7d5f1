import { expect, test } from "vitest";
import { Application } from "../../support/application.js";
import { testPages } from "../../support/manual-pages.js";

const files = {
  "forms/boat.entity": "entity BOAT.PORT\n  field NR numeric\n  key primary NR\n",
  "forms/yard.service": `
    service YARD
      entity BOAT.PORT
    --- script
    variables
      numeric calls
    endvariables
    operation exec
      $calls$ += 1
      return $calls$
    end
    operation later
      params
        date pDay : IN
        date pLater : OUT
      endparams
      pLater = pDay + 7
    end
    operation count
      params
        entity BOAT : INOUT
      endparams
      creocc "BOAT", -1
      NR = 9
      return $totocc(BOAT)
    end
    operation stumble
      clear/e "NONE"
    end
    partner operation secret
    end
    operation leave
      exit (6.2)
    end
    operation vanish
      try
        deleteinstance $instancename
        $9 = "went on"
      finally
        $9 = "finally"
      endtry
    end
    operation child
      newinstance/attached "YARD", "SHED"
    end
    operation cleanup
      $8 = "%%$8 %%$instancename"
    end
    trigger quit
      return $7
    end`,
  "forms/dud.service": "service DUD\n--- script\noperation init\n  exit\nend\n",
  "forms/gate.service": `
    service GATE
    --- script
    trigger preActivate
      $1 = "pre"
      return $2
    end
    operation exec
      $1 = "%%$1 exec"
    end
    trigger postActivate
      $1 = "%%$1 post"
    end`,
  "forms/plain.form": "form PLAIN\n--- script\noperation exec\n  return 3\nend\n",
  "forms/loose.form": "form LOOSE modal=false\n--- script\noperation exec\n  return 3\nend\n",
};

testPages(
  {
    "activate, operation, public, partner, operation exec": `
      activate "YARD"
      activate "YARD".exec()
      $status => 2
      activate/stateless "YARD"
      $status => 1
      $1 = "later"
      activate "YARD"."%%$1"("1-jun-2021", $2)
      $2 => 08-jun-2021
      putitem $3, -1, $typed("$date(20210601)")
      activate/list "YARD".later($3, $4)
      $4 => ·;$date(20210608)
      activate "YARD".secret()
      $status => -1 [-59]
      activate "YARD".later($2)
      $status => -1 [-1122]
      activate "NONE"
      $status => -1 [-58]
      activate "NO SUCH"
      $status => -1 [-1105]
      activate "YARD"."a b"()
      $status => -1 [-1120]`,
    "activate: a constant for an output, and an operation that ends on a failure": `
      activate "YARD".later("1-jun-2021", "")
      $status => 0 [-55]
      activate "YARD".stumble()
      $status => -1 [-1102]`,
    "params with an entity": `
      NR = 1
      activate "YARD".count("BOAT")
      "%%$status %%$totocc(BOAT) %%$occmod(BOAT)" => 2 2 1
      activate "YARD".count("PAD")
      $status => -1 [-61]`,
    "newinstance, operation init": `
      newinstance "YARD", "NORTH  "
      $status => 0
      newinstance "YARD", "NORTH"
      $status => -1 [-154]
      newinstance "YARD", "9TH"
      $status => -1 [-1105]
      newinstance "", "EAST"
      $status => -1 [-1106]
      newinstance "YARD", "EAST", "COLOUR=red"
      $status => -1 [-155]
      newinstance "DUD", "EAST"
      $status => -1 [-155]
      $1 = ""
      newinstance "YARD", $1
      $1->exec() => 1`,
    "deleteinstance, operation cleanup": `
      activate "YARD".child()
      deleteinstance "YARD"
      "%%$status%%$8" => 0 SHED YARD
      deleteinstance "YARD"
      $status => -1 [-57]
      $8 = ""
      activate "YARD".vanish()
      "[%%$9]%%$8" => [] YARD`,
    exit: `
      activate "YARD".child()
      activate "YARD".leave()
      "%%$status%%$8" => 6 SHED YARD`,
    "trigger accept, trigger quit, operation accept, operation quit": `
      $7 = 1
      activate "YARD".quit()
      "%%$status [%%$8]" => 1 []
      activate "YARD".accept()
      "%%$status%%$8" => 0 YARD`,
    "trigger preActivate, trigger postActivate": `
      $2 = 1
      activate "GATE"
      $1 => pre exec post
      $2 = -3
      activate "GATE"
      "%%$status %%$1" => -3 pre [-35]`,
    run: `
      run "c:/old/plain.frm", 1, 2
      $status => 3
      run "NONE"
      $status => -1 [-58]
      run ""
      $status => -1 [-1106]
      run "LOOSE"
      $status => -3 [-1106]`,
  },
  { files, outline: "service JOB\n  entity BOAT.PORT\n  entity PAD database=false\n" },
);

test("apexit runs the cleanup of instances, and no finally block", async () => {
  const application = new Application({
    "forms/yard.service": 'service YARD\n--- script\noperation cleanup\n  putmess "swept"\nend\n',
    "main.proc": 'activate "YARD"\ntry\napexit\nfinally\nputmess "finally"\nendtry\n',
  });
  expect((await application.batch()).output).toEqual(["swept"]);
});

test.each([
  [32767, 32767],
  [32768, -32768],
  [65535, -1],
  [65536, 65536],
])("trigger apStart that returns %i ends the application with %i", async (given, status) => {
  const source = `shell NIGHT\n--- script\ntrigger apStart\n  return ${given}\nend\n`;
  const application = new Application({ "forms/night.shell": source });
  expect((await application.batch("NIGHT")).status).toBe(status);
});

test("the trigger goes on after an apstart that has no form to serve", async () => {
  const source =
    'shell NIGHT\n--- script\ntrigger apStart\nputmess "a"\napstart\nputmess "b"\nend\n';
  const application = new Application({ "forms/night.shell": source });
  expect(await application.batch("NIGHT")).toMatchObject({ status: 0, output: ["a", "b"] });
});
