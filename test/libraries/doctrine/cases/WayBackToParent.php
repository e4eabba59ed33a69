<?php

namespace App\Cases;

use Doctrine\ORM\EntityManagerInterface;

class WayBackToParent
{
    public function run(EntityManagerInterface $em)
    {
        $authors = $em->createQuery('select a, b from App\Entity\Author a join a.books b')->getResult();
        $names = [];
        foreach ($authors as $author) {
            foreach ($author->getBooks() as $book) {
                $names[] = $book->getAuthor()->getName();
            }
        }
        return $names;
    }
}
